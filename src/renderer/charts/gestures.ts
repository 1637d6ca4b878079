import { useEventListener } from '@vueuse/core'
import { shallowRef, type MaybeRefOrGetter, type ShallowRef } from 'vue'
import { HOME_CAMERA, turned, type Camera } from './camera'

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
