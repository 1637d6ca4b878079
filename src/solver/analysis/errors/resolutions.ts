import { InputError } from '../../errors'
import { optionsFor } from '../../methods/options'
import { cellsAtLevel } from '../../methods/schemes/haar/expansion'
import type { Model } from '../../model/model'
import { methodNamed, planFor, settingsOf } from '../../plan'
import { DEFAULT_METHOD, LEVEL, methodsOf, type Refinement, type Study } from './study'

/** What sets the grid of a row. */
export const SIZES = [LEVEL, 'steps', 'cells'] as const
export type Size = (typeof SIZES)[number]
export type Resolution = Partial<Record<Size, number>>
/** What an observed order refers to. */
export type Refined = 'steps' | 'cells'

const DEFAULT_FINEST = 160
const DEFAULT_LEVELS = [0, 1, 2, 3]
/** The cells in each direction, in 1D and 2D, where the model names none: to refine from, and to hold fixed. */
const DEFAULT_CELLS = [
  { passed: 20, held: 200 },
  { passed: 8, held: 40 },
]
const DEFAULT_STEPS_IN_SPACE = { passed: 40, held: 400 }
const FEWEST_CELLS = 4

function ownSteps(model: Model, run: Resolution): number | undefined {
  const { steps, dt } = settingsOf(model)
  return run.steps ?? ((steps ?? dt) ? planFor(model, { method: DEFAULT_METHOD }).steps : undefined)
}

/** Doublings that pass through the run's own steps. */
function defaultSteps(model: Model, run: Resolution): number[] {
  let finest = ownSteps(model, run) ?? DEFAULT_FINEST
  while (finest < DEFAULT_FINEST) finest *= 2
  return [16, 8, 4, 2, 1].map((divisor) => Math.round(finest / divisor))
}

/** The lists of a model with space, which pass through the run's own grid. */
function listsInSpace(model: Model, run: Resolution, refine: Refinement): Record<Refined, number[]> {
  const role = refine === 'time' ? 'held' : 'passed'
  const cells = run.cells ?? settingsOf(model).cells ?? DEFAULT_CELLS[model.axes.length - 1][role]
  if (refine === 'time') return { steps: defaultSteps(model, run), cells: [cells] }
  const coarsest = [8, 4, 2].find((divisor) => cells / divisor >= FEWEST_CELLS) ?? 1
  const ratios = [1, 2, 4, 8].map((factor) => factor / coarsest)
  const steps = ownSteps(model, run) ?? DEFAULT_STEPS_IN_SPACE[refine === 'space' ? 'held' : 'passed']
  return {
    steps: refine === 'space' ? [steps] : ratios.map((ratio) => Math.ceil(steps * ratio)),
    cells: ratios.map((ratio) => Math.round(cells * ratio)),
  }
}

/** Whether the rows are levels of wavelets, which set both the steps and the cells. */
export const refinesLevel = (model: Model, study: Study): boolean =>
  methodsOf(model, study).some(({ stepping }) => stepping === 'own')

function levelRows(study: Study): Resolution[] {
  if (study.steps?.length || study.cells?.length || (study.refine ?? 'both') !== 'both') {
    throw new InputError(
      `${LEVEL} sets both the steps and the cells of haar, and of the methods beside it; list its values instead, as in ${LEVEL}=1,2,3`,
    )
  }
  const levels = study.options?.[LEVEL]?.length ? study.options[LEVEL] : DEFAULT_LEVELS
  return levels.map((given) => {
    const level = Number(optionsFor(methodNamed('haar'), { [LEVEL]: given })[LEVEL])
    return { [LEVEL]: level, steps: cellsAtLevel(level), cells: cellsAtLevel(level) }
  })
}

/**
 * The lists of steps and cells: those given, or else the defaults for what is refined. These pass through
 * the grid of `run`, or else that of the model's `method` line.
 */
export function listsOf(model: Model, study: Study, run: Resolution = {}): Record<Refined, number[]> {
  const { steps = [], cells = [] } = study
  if (model.axes.length === 0) {
    if (cells.length || (study.refine ?? 'time') !== 'time')
      throw new InputError('the model has no x, so it has no cells to refine')
    return { steps: steps.length ? steps : defaultSteps(model, run), cells }
  }
  const isTimed = steps.length > 1 || (cells.length === 1 && !steps.length)
  const implied = isTimed ? 'time' : steps.length + cells.length > 0 ? 'space' : 'both'
  const defaults = listsInSpace(model, run, study.refine ?? implied)
  return { steps: steps.length ? steps : defaults.steps, cells: cells.length ? cells : defaults.cells }
}

/** The lists go in step; a single value goes with every row. */
function listedRows(lists: Record<Refined, number[]>): Resolution[] {
  const used = Object.entries(lists).filter(([, list]) => list.length > 0)
  const count = Math.max(...used.map(([, list]) => list.length))
  for (const [name, list] of used) {
    const bad = list.find((value) => !Number.isInteger(value) || value < 1)
    if (bad !== undefined) throw new InputError(`${name} must be whole numbers from 1, and ${bad} is not`)
    if (list.length !== 1 && list.length !== count)
      throw new InputError('the lists of steps and cells go in step, so they must be equally long')
  }
  return Array.from({ length: count }, (_, row) =>
    Object.fromEntries(used.map(([name, list]) => [name, list[row] ?? list[0]])),
  )
}

export function resolutionsOf(model: Model, study: Study): Resolution[] {
  const rows = refinesLevel(model, study) ? levelRows(study) : listedRows(listsOf(model, study))
  return [...new Map(rows.map((row) => [JSON.stringify(row), row])).values()]
}

/** Where both change from row to row, it is the steps, unless space is what was asked for. */
export function refinedIn(rows: Resolution[], { refine }: Study): Refined {
  const varies = (name: Refined): boolean => rows.some((row) => row[name] !== rows[0][name])
  return varies('cells') && (refine === 'space' || !varies('steps')) ? 'cells' : 'steps'
}
