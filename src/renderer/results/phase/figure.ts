import type { Solution } from '../../../solver/solution'
import type { Camera } from '../../charts/camera'
import type { Figure } from '../../charts/figure'
import { symbolOf } from '../../charts/format'
import { planeOption } from '../../charts/plane'
import { fitScale } from '../../charts/scale'
import { spaceOption } from '../../charts/space'
import { colourOf } from '../../charts/theme'
import { runLegend, type ShownRun } from '../runs'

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

/** A portrait in two or three of the runs' quantities. A run that lacks one of them is left out. */
export function phaseFigure(runs: ShownRun[], names: string[]): (camera: Camera) => Figure {
  const paths = runs
    .map(({ solution }, run) => ({
      run,
      columns: names.map((name) => columnOf(solution, name)).filter((column) => column !== undefined),
    }))
    .filter(({ columns }) => columns.length === names.length)
  const axes = names.map((name, k) => ({
    title: symbolOf(name),
    scale: fitScale(paths.map(({ columns }) => columns[k])),
  }))
  return (camera) => (theme, size) => {
    const curves = paths.map(({ run, columns: [x, y, z] }) => ({
      ...{ x, y, z },
      pen: { colour: colourOf(theme, run, runs.length), width: x.length > DENSE_POINTS ? 0.9 : 1.5 },
      markStart: true,
    }))
    const legend = [...runLegend(theme, runs), { label: 'start', pen: { colour: theme.ink }, dot: true }]
    if (axes.length === 3) return spaceOption({ axes, curves, legend, camera }, theme, size)
    return planeOption({ x: axes[0], panels: [{ y: axes[1], curves }], legend }, theme, size)
  }
}
