import { useEventListener } from '@vueuse/core'
import { shallowRef, toValue, type MaybeRefOrGetter, type ShallowRef } from 'vue'
import { HOME_CAMERA, turned, type Camera } from './camera'
import type { Rectangle } from './figure'
import type { Range } from './scale'

type Target = MaybeRefOrGetter<HTMLElement | null | undefined>

/** Reports each move of a drag with the main button, in pixels. */
export function onDrag(target: Target, move: (right: number, down: number) => void): void {
  let last: PointerEvent | undefined
  useEventListener(target, 'pointerdown', (event) => {
    if (event.button !== 0 || !(event.currentTarget instanceof Element)) return
    event.currentTarget.setPointerCapture(event.pointerId)
    last = event
  })
  useEventListener(target, 'pointermove', (event) => {
    if (!last) return
    move(event.clientX - last.clientX, event.clientY - last.clientY)
    last = event
  })
  useEventListener(target, ['pointerup', 'pointercancel'], () => (last = undefined))
}

export function onKeys(target: Target, actions: Partial<Record<string, () => void>>): void {
  useEventListener(target, 'keydown', (event) => {
    const action = actions[event.key]
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return
    event.preventDefault()
    action()
  })
}

export interface Zoomable {
  /** The panels of the chart, in pixels. */
  frames(): readonly Rectangle[]
  /** Gives the places, on each axis as it stands, that are to become its ends. */
  move(across: Range, up: Range): void
  reset(): void
}

const ZOOM_PER_KEY = 0.7
const PAN_PER_KEY = 0.1

export const frameAt = (frames: readonly Rectangle[], x: number, y: number): Rectangle | undefined =>
  frames.find(
    ({ left, top, width, height }) => x >= left && x <= left + width && y >= top && y <= top + height,
  )

/** The wheel, + and − zoom; a drag and the arrow keys pan; a double click and Home reset. */
export function onZoom(target: Target, { frames, move, reset }: Zoomable): void {
  const scaled = (factor: number, about: number): Range => [
    about * (1 - factor),
    about + (1 - about) * factor,
  ]
  const zoom = (factor: number, across = 0.5, up = 0.5): void =>
    move(scaled(factor, across), scaled(factor, up))
  const pan = (right: number, up: number): void => move([right, 1 + right], [up, 1 + up])

  function onWheel(event: WheelEvent): void {
    event.preventDefault()
    const { deltaX, deltaY, deltaMode, clientX, clientY } = event
    if (Math.abs(deltaX) > Math.abs(deltaY)) return pan(deltaX / frames()[0].width, 0)
    const { left = 0, top = 0 } = toValue(target)?.getBoundingClientRect() ?? {}
    const [x, y] = [clientX - left, clientY - top]
    const frame = frameAt(frames(), x, y)
    const factor = Math.exp(deltaY * (deltaMode === event.DOM_DELTA_PIXEL ? 0.002 : 0.06))
    zoom(factor, frame && (x - frame.left) / frame.width, frame && 1 - (y - frame.top) / frame.height)
  }

  useEventListener(target, 'wheel', onWheel, { passive: false })
  useEventListener(target, 'dblclick', reset)
  onDrag(target, (right, down) => pan(-right / frames()[0].width, down / frames()[0].height))
  onKeys(target, {
    '+': () => zoom(ZOOM_PER_KEY),
    '=': () => zoom(ZOOM_PER_KEY),
    '-': () => zoom(1 / ZOOM_PER_KEY),
    ArrowLeft: () => pan(-PAN_PER_KEY, 0),
    ArrowRight: () => pan(PAN_PER_KEY, 0),
    ArrowUp: () => pan(0, PAN_PER_KEY),
    ArrowDown: () => pan(0, -PAN_PER_KEY),
    Home: reset,
  })
}

const DEGREES_PER_PIXEL = 0.45
const DEGREES_PER_KEY = 5

/** A camera that turns with a drag or the arrow keys, and goes home on a double click or Home. */
export function useOrbit(
  target: Target,
  camera = shallowRef(HOME_CAMERA),
  home = HOME_CAMERA,
): ShallowRef<Camera> {
  const turn = (right: number, up: number): void => void (camera.value = turned(camera.value, right, up))
  const reset = (): void => void (camera.value = home)
  onDrag(target, (right, down) => turn(right * DEGREES_PER_PIXEL, down * DEGREES_PER_PIXEL))
  onKeys(target, {
    ArrowLeft: () => turn(-DEGREES_PER_KEY, 0),
    ArrowRight: () => turn(DEGREES_PER_KEY, 0),
    ArrowUp: () => turn(0, -DEGREES_PER_KEY),
    ArrowDown: () => turn(0, DEGREES_PER_KEY),
    Home: reset,
  })
  useEventListener(target, 'dblclick', reset)
  return camera
}
