import { useEventListener } from '@vueuse/core'
import { shallowRef, type ShallowRef } from 'vue'
import type { Range } from '../../charts/scale'
import type { AxisForm } from './choices'

/** In pixels: a shorter drag is a click. */
const LEAST_DRAG = 6
/** Narrower than this share of its values, a range has too few numbers in it. */
const FINEST_RANGE = 1e-9

/** The part of an axis between two values, whose ends are rounded to about a hundredth of its width. */
export function narrowed(axis: AxisForm, range: Range): AxisForm {
  const [least, most] = [Math.min(axis.from, axis.to), Math.max(axis.from, axis.to)]
  const clamped = (value: number): number => Math.min(most, Math.max(least, value))
  const [low, high] = range.map(clamped).sort((a, b) => a - b)
  if (!(high - low > FINEST_RANGE * Math.abs(high))) return axis
  const [from, to] = [low, high].map((end) => {
    const step = 10 ** Math.floor(Math.log10(Math.min(high - low, axis.log ? end : Infinity)) - 1)
    return end === least || end === most
      ? end
      : clamped(Number((step * Math.round(end / step)).toPrecision(13)))
  })
  return { ...axis, from, to }
}

export type Drag = [start: PointerEvent, now: PointerEvent]

/** The drag under way. Letting go calls `onDragged`, or `onClicked` if the pointer has hardly moved; Escape drops it. */
export function useDrag(
  target: () => HTMLElement | undefined,
  onDragged: (drag: Drag) => void,
  onClicked: (event: PointerEvent) => void,
): ShallowRef<Drag | undefined> {
  const drag = shallowRef<Drag>()
  let start: PointerEvent | undefined
  const drop = (): void => (start = drag.value = undefined)

  useEventListener(target, 'pointerdown', (event) => {
    if (event.button !== 0) return
    target()?.setPointerCapture(event.pointerId)
    start = event
  })
  useEventListener(target, 'pointermove', (event) => {
    if (!start) return
    const distance = Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY)
    drag.value = distance < LEAST_DRAG ? undefined : [start, event]
  })
  useEventListener(target, 'pointerup', (event) => {
    if (drag.value) onDragged(drag.value)
    else if (start) onClicked(event)
    drop()
  })
  useEventListener(target, 'pointercancel', drop)
  useEventListener(target, 'keydown', ({ key }) => key === 'Escape' && drop())
  return drag
}
