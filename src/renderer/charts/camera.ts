import type { Rectangle } from './figure'
import type { Point } from './marks'

/** In degrees. At azimuth 0 and elevation 0, x runs to the right, z upwards and y away from the eye. */
export interface Camera {
  azimuth: number
  elevation: number
}

export const HOME_CAMERA: Camera = { azimuth: -35, elevation: 22 }

export function turned({ azimuth, elevation }: Camera, right: number, up: number): Camera {
  return { azimuth: (azimuth + right) % 360, elevation: Math.min(90, Math.max(-90, elevation + up)) }
}

/** An orthographic view of the unit cube, whose coordinates are the places on three scales. */
export interface Projection {
  pixel(x: number, y: number, z: number): Point
  /** Grows towards the eye. */
  nearness(x: number, y: number, z: number): number
}

export function project(camera: Camera, frame: Rectangle): Projection {
  const [azimuth, elevation] = [camera.azimuth, camera.elevation].map((angle) => (angle * Math.PI) / 180)
  const [cosA, sinA, cosE, sinE] = [
    Math.cos(azimuth),
    Math.sin(azimuth),
    Math.cos(elevation),
    Math.sin(elevation),
  ]
  // The cube is at most √2 wide and √3 high from any side, so it keeps its size as it turns.
  const side = Math.max(1, Math.min(frame.width / Math.SQRT2, frame.height / Math.sqrt(3)))
  const [centreX, centreY] = [frame.left + frame.width / 2, frame.top + frame.height / 2]
  const away = (x: number, y: number): number => (x - 0.5) * sinA + (y - 0.5) * cosA
  return {
    pixel: (x, y, z) => [
      centreX + side * ((x - 0.5) * cosA - (y - 0.5) * sinA),
      centreY - side * (away(x, y) * sinE + (z - 0.5) * cosE),
    ],
    nearness: (x, y, z) => (z - 0.5) * sinE - away(x, y) * cosE,
  }
}
