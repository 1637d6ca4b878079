import type { Equilibrium } from '../../../solver/analysis/checks/findings'
import type { Solution } from '../../../solver/solution'
import type { Field } from '../../charts/arrows'
import type { Camera } from '../../charts/camera'
import type { Figure } from '../../charts/figure'
import { symbolOf } from '../../charts/format'
import { planeOption } from '../../charts/plane'
import { spaceOption } from '../../charts/space'
import { colourOf } from '../../charts/theme'
import { runLegend, samplePen, showsSamples, type ShownRun } from '../runs'
import { equilibriumMarks, placeEquilibria } from './equilibria'

const DENSE_POINTS = 2000

export function columnOf({ t, series }: Solution, name: string): Float64Array | undefined {
  return name === 't' ? t : series.find((one) => one.name === name)?.values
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
  (camera: Camera): Figure
  /** How many of the equilibria lie too far from the paths to be marked. */
  outside: number
}

/** A portrait in two or three of the runs' quantities. A run that lacks one of them is left out. */
export function phaseFigure(
  runs: ShownRun[],
  names: string[],
  field?: Field,
  equilibria: Equilibrium[] = [],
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
  const placed = placeEquilibria(
    equilibria,
    names,
    names.map((_, k) => [...paths, ...samples].map(({ columns }) => columns[k])),
  )
  const axes = names.map((name, k) => ({ title: symbolOf(name), scale: placed.scales[k] }))
  const draw =
    (camera: Camera): Figure =>
    (theme, size) => {
      const faint = samples.map(({ run, columns: [x, y, z] }) => ({
        x,
        y,
        z,
        pen: samplePen(colourOf(theme, run, runs.length)),
      }))
      const bold = paths.map(({ run, columns: [x, y, z] }) => ({
        ...{ x, y, z },
        pen: {
          colour: colourOf(theme, run, runs.length),
          width: x.length > DENSE_POINTS ? theme.hairline : 1.75,
          dashed: runs[run].isTruth,
        },
        markStart: true,
      }))
      const { lines, rings, key } = equilibriumMarks(placed, theme)
      const curves = [...lines, ...faint, ...bold]
      const legend = [
        ...runLegend(theme, runs),
        ...faint.slice(0, 1).map(({ pen }) => ({ label: 'sample paths about the mean', pen })),
        { label: 'start', pen: { colour: theme.ink }, dot: true },
        ...key,
      ]
      if (axes.length === 3) return spaceOption({ axes, curves, rings, legend, camera }, theme, size)
      return planeOption({ x: axes[0], panels: [{ y: axes[1], curves, rings, field }], legend }, theme, size)
    }
  return Object.assign(draw, { outside: placed.outside })
}
