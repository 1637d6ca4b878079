import { computed, reactive } from 'vue'
import type { SolutionView } from '../../../shared/api'
import { placeCount } from '../../../solver/io/points'
import type { Solution } from '../../../solver/solution'
import { symbolOf } from '../../charts/format'
import { heatMap } from '../../charts/heat-map'
import { extentOf, fitScale, nearest } from '../../charts/scale'
import { shadesFor } from '../../charts/shades'
import { surface } from '../../charts/surface'
import { useModelStore } from '../../stores/model'
import { useSolutionStore } from '../../stores/solution'
import { useOverlayStore } from '../overlay/store'
import { isThinned, type ShownRun } from '../runs'
import { reliefDrawing, type Drawing } from './drawing'
import { frameOf, referenceFor, useFetched } from './fetched'
import { profileDrawing, snapshotTimes } from './profiles'
import { errorField, reliefOf, sliceAt, sliceBetween, tellingRow } from './slices'
import { useFieldCamera, useFieldChoices, useFieldTime, type FieldView } from './state'

/** What the Field tab shows, given the user's choices and what the solution allows. */
export interface Scene {
  kind: FieldView
  name: string
  /** The error can be found. */
  offersError: boolean
  isError: boolean
  /** The solution or its error. */
  field: Solution
  runs: ShownRun[]
  row: number
  hasTime: boolean
  offersSnapshots: boolean
  hasSnapshots: boolean
  drawing: Drawing | undefined
  /** Why there is no drawing. */
  obstacle: string
  remarks: string[]
}

const valuesOf = ({ series }: Solution, name: string): Float64Array | undefined =>
  series.find((one) => one.name === name)?.values

export function useScene(view: () => SolutionView): Scene {
  const [document, solving, overlay] = [useModelStore(), useSolutionStore(), useOverlayStore()]
  const [choices, chosenTime, camera] = [useFieldChoices(), useFieldTime(), useFieldCamera()]

  const solution = computed(() => view().solution)
  const kind = computed((): FieldView => {
    const show = document.model?.show
    const asked = show?.view === 'surface' || show?.view === 'profiles' ? show.view : undefined
    const wanted = choices.value.view ?? asked ?? (overlay.runs.length > 1 ? 'profiles' : 'map')
    return wanted === 'profiles' && solution.value.y ? 'map' : wanted
  })
  const series = computed(
    () => solution.value.series.find(({ name }) => name === choices.value.series) ?? solution.value.series[0],
  )
  const name = computed(() => series.value.name)

  const offersError = computed(() => series.value.exact !== undefined || solution.value.method !== 'auto')
  const isError = computed(() => offersError.value && choices.value.error === true)
  const needsReference = computed(() => isError.value && !series.value.exact)
  const reference = useFetched(() =>
    needsReference.value && solving.request ? referenceFor(view(), solving.request) : undefined,
  )
  const field = computed(() =>
    isError.value ? errorField(solution.value, reference.value.solution) : solution.value,
  )
  const values = computed(() => valuesOf(field.value, name.value))
  const titleOf = (names: string[]): string =>
    `${isError.value ? 'error in ' : ''}${names.map(symbolOf).join(', ')}`

  const hasTime = computed(() => kind.value === 'profiles' || solution.value.y !== undefined)
  const firstRow = computed(() => tellingRow(solution.value, series.value.values))
  const row = computed((): number => {
    const { t } = solution.value
    if (chosenTime.value !== undefined) return nearest(t, chosenTime.value)
    // The last time is one of the snapshots, so the slider adds no curve to them until it is moved.
    return hasSnapshots.value ? t.length - 1 : firstRow.value
  })
  const time = computed(() => solution.value.t[row.value])
  const isRescaled = computed(() => hasTime.value && choices.value.rescaled === true)

  const frame = useFetched(() =>
    solution.value.y && isThinned(view()) && !needsReference.value ? frameOf(view(), time.value) : undefined,
  )
  const wholeRange = computed(() => extentOf(values.value ? [values.value] : []))

  function drawRelief(coarse: Float64Array): Drawing {
    const fetched = frame.value.solution
    const fine = fetched && valuesOf(isError.value ? errorField(fetched) : fetched, name.value)
    const range = isRescaled.value
      ? extentOf([fine ?? sliceAt(field.value, coarse, row.value)])
      : wholeRange.value
    const shades = shadesFor(titleOf([name.value]), range, isError.value)
    const relief = fine
      ? reliefOf(fetched, fine, 0, shades)
      : reliefOf(field.value, coarse, solution.value.y ? row.value : 0, shades)
    if (kind.value === 'map') return reliefDrawing(relief, heatMap(relief))
    const height = { title: shades.title, scale: fitScale([Float64Array.from(range)]) }
    return reliefDrawing(relief, surface(relief, height, camera.value))
  }

  const runs = computed((): ShownRun[] =>
    kind.value === 'profiles' && !isError.value
      ? overlay.runs
      : [{ ...view(), solution: field.value, label: '', exactHolds: true }],
  )
  const names = computed(() => {
    const unknowns = field.value.series.filter((one) => one.kind === 'unknown').map((one) => one.name)
    return choices.value.together && unknowns.length > 1 ? unknowns : [name.value]
  })
  const offersSnapshots = computed(
    () => kind.value === 'profiles' && runs.value.length * names.value.length === 1,
  )
  const hasSnapshots = computed(() => offersSnapshots.value && (choices.value.snapshots ?? true))
  const columns = computed(() =>
    runs.value.flatMap(({ solution: grid, exactHolds }) =>
      grid.series
        .filter((one) => names.value.includes(one.name))
        .flatMap(({ values, exact }) => (exact && exactHolds ? [values, exact] : [values]))
        .map((column) => ({ grid, column })),
    ),
  )
  const steadyScale = computed(() => fitScale(columns.value.map(({ column }) => column)))

  function drawProfiles(): Drawing {
    const scale =
      isRescaled.value && !hasSnapshots.value
        ? fitScale(columns.value.map(({ grid, column }) => sliceBetween(grid, column, time.value)))
        : steadyScale.value
    return profileDrawing({
      runs: runs.value,
      names: names.value,
      time: time.value,
      snapshots: hasSnapshots.value ? snapshotTimes(solution.value.t) : [],
      height: { title: titleOf(names.value), scale },
    })
  }

  const isAwaited = computed(() => !values.value && !reference.value.problem)
  /** The last error stays in view until the next is there, so that a slider does not make it blink. */
  const latest = computed<{ drawing: Drawing; isError: boolean } | undefined>((last) => {
    if (!values.value?.length) return isAwaited.value && last?.isError ? last : undefined
    return {
      drawing: kind.value === 'profiles' ? drawProfiles() : drawRelief(values.value),
      isError: isError.value,
    }
  })
  const drawing = computed(() => latest.value?.drawing)
  const obstacle = computed(() => {
    if (reference.value.problem) return `The true solution could not be found: ${reference.value.problem}`
    return isAwaited.value ? 'Finding the true solution…' : 'The run ended before it had any values.'
  })

  const remarks = computed(() => {
    const { solution: truth } = reference.value
    const [shown, all] = [solution.value.t.length * placeCount(solution.value), view().rows]
    const estimate = truth?.error.estimate?.toExponential(1).replace('-', '−')
    const { solution: fine } = frame.value
    return [
      isAwaited.value && drawing.value && obstacle.value,
      isError.value && !needsReference.value && 'The error is this run less the exact solution.',
      truth &&
        `The error is this run less the adaptive solver’s${estimate ? `, whose own error is about ${estimate}` : ''}.`,
      ...(truth?.warnings ?? []).map((warning) => `The adaptive solver: ${warning}`),
      shown < all &&
        !fine &&
        `Drawn from ${shown.toLocaleString('en')} of ${all.toLocaleString('en')} points.`,
      fine && `This time is drawn from ${fine.x?.length} × ${fine.y?.length} places.`,
      frame.value.problem,
      !solution.value.y &&
        overlay.runs.length > runs.value.length &&
        'Profiles of the solution show the other runs.',
    ].filter((remark) => typeof remark === 'string')
  })

  return reactive({
    ...{ kind, name, offersError, isError, field, runs, row, hasTime },
    ...{ offersSnapshots, hasSnapshots, drawing, obstacle, remarks },
  })
}
