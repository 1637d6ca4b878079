import type { Equilibrium } from '../../../solver/analysis/checks/findings'
import type { Solution } from '../../../solver/solution'
import type { Field } from '../../charts/arrows'
import type { Camera } from '../../charts/camera'
import type { Figure } from '../../charts/figure'
import { symbolOf } from '../../charts/format'
import { planeOption, type Plane } from '../../charts/plane'
import { createScale, type Range, type Scale } from '../../charts/scale'
import { spaceOption, type Space } from '../../charts/space'
import { colourOf, type ChartTheme } from '../../charts/theme'
import { rowsBeforeBlowUp, runLegend, samplePen, showsSamples, type ShownRun } from '../runs'
import { equilibriumMarks, fittedScales, placeEquilibria } from './equilibria'

const DENSE_POINTS = 2000

export function columnOf({ t, series, failure }: Solution, name: string): Float64Array | undefined {
  const column = name === 't' ? t : series.find((one) => one.name === name)?.values
  return failure?.cause === 'blow-up' ? column?.subarray(0, rowsBeforeBlowUp(t)) : column
}

/** The first of the lists whose names are all there, or else the first two or three unknowns. */
export function phaseAxes(
  names: string[],
  unknownCount: number,
  ...wishes: (string[] | undefined)[]
): string[] {
  const fits = (axes?: string[]): boolean =>
    !!axes && axes.length > 1 && axes.every((name) => names.includes(name))
  return wishes.find(fits)?.slice(0, 3) ?? names.slice(0, unknownCount === 3 ? 3 : 2)
}

/** An ensemble's sample paths, each as its columns. */
function samplePaths({ t, series }: Solution, names: string[]): Float64Array[][] {
  const samples = new Map(series.map(({ name, samples = [] }) => [name, samples]))
  return (series[0].samples ?? []).map((_, path) => names.map((name) => samples.get(name)?.[path] ?? t))
}

export interface Portrait {
  /** The scales that hold the paths, and those in view. */
  fitted: Scale[]
  scales: Scale[]
  /** How many of the equilibria lie too far from the paths to be in view. */
  outside: number
  plane(theme: ChartTheme): Plane
  figure(camera: Camera): Figure
}

/** A portrait in two or three of the runs' quantities. A run that lacks one of them is left out. */
export function portraitOf(
  runs: ShownRun[],
  names: string[],
  { field, equilibria = [], window }: { field?: Field; equilibria?: Equilibrium[]; window?: Range[] } = {},
): Portrait {
  const paths = runs
    .map(({ solution }, run) => ({
      run,
      columns: names.map((name) => columnOf(solution, name)).filter((column) => column !== undefined),
    }))
    .filter(({ columns }) => columns.length === names.length)
  const samples = (showsSamples(runs) ? paths : []).flatMap(({ run }) =>
    samplePaths(runs[run].solution, names).map((columns) => ({ run, columns })),
  )
  const columns = names.map((_, k) => [...paths, ...samples].map(({ columns }) => columns[k]))
  const fitted = fittedScales(equilibria, names, columns)
  const scales = window?.map((range) => createScale(range)) ?? fitted
  const placed = placeEquilibria(equilibria, names, scales)
  // The legend and the notes go by the whole portrait too, or they would jump about as it is dragged.
  const whole = window ? placeEquilibria(equilibria, names, fitted) : placed
  const axes = names.map((name, k) => ({ title: symbolOf(name), scale: scales[k] }))

  function contents(theme: ChartTheme): Required<Pick<Space, 'curves' | 'rings' | 'legend'>> {
    const colour = (run: number): string => colourOf(theme, run, runs.length)
    const faint = samples.map(({ run, columns: [x, y, z] }) => ({ x, y, z, pen: samplePen(colour(run)) }))
    const bold = paths.map(({ run, columns: [x, y, z] }) => ({
      ...{ x, y, z },
      pen: {
        colour: colour(run),
        width: x.length > DENSE_POINTS ? theme.hairline : 1.75,
        dashed: runs[run].isTruth,
      },
      markStart: true,
    }))
    // Among several runs, any colour of the palette would pass for one of theirs.
    const marker = runs.length > 1 ? theme.muted : theme.palette[1]
    const { lines, rings } = equilibriumMarks(placed, marker)
    const { key } = equilibriumMarks(placed.outside < whole.outside ? placed : whole, marker)
    const legend = [
      ...runLegend(theme, runs),
      ...faint.slice(0, 1).map(({ pen }) => ({ label: 'sample paths about the mean', pen })),
      { label: 'start', pen: { colour: theme.ink }, dot: true },
      ...key,
    ]
    return { curves: [...lines, ...faint, ...bold], rings, legend }
  }

  function plane(theme: ChartTheme): Plane {
    const { legend, ...drawn } = contents(theme)
    return { x: axes[0], panels: [{ y: axes[1], field, ...drawn }], legend }
  }

  const figure: Portrait['figure'] = (camera) => (theme, size) =>
    axes.length === 3
      ? spaceOption({ axes, camera, ...contents(theme) }, theme, size)
      : planeOption(plane(theme), theme, size)
  return { fitted, scales, outside: Math.min(placed.outside, whole.outside), plane, figure }
}
