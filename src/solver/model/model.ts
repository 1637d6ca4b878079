import type { Mistake, Span } from '../errors'
import type { ReadOptions } from '../io/data/options'
import type { Expr } from './expression'

export const OPERATORS = ['caputo', 'cf', 'abc', 'classical'] as const
export type Operator = (typeof OPERATORS)[number]

export const OPERATOR_NAMES: Record<Operator, string> = {
  caputo: 'Caputo',
  cf: 'Caputo-Fabrizio',
  abc: 'Atangana-Baleanu',
  classical: 'Classical',
}

/** The views that a model can open on. `panels` is the trajectory with a panel for each series. */
export const VIEWS = [
  'trajectory',
  'panels',
  'phase',
  'slope-field',
  'table',
  'errors',
  'checks',
  'field',
  'surface',
  'profiles',
  'data',
  'sweep',
  'chaos',
] as const
export type View = (typeof VIEWS)[number]

export interface Parameter {
  name: string
  /** May use other parameters. */
  value: Expr
  range?: [Expr, Expr]
  span: Span
}

export interface InitialValue {
  value: Expr
  /** The time that was written, as in `y(0)`; it must be the start of the span. */
  time: Expr
  span: Span
}

export interface Unknown {
  name: string
  /** The equation that defines this unknown. Either side may hold derivatives, of any unknown. */
  equation: { left: Expr; right: Expr; span: Span }
  /** Entry k is the initial value of the k-th derivative. */
  initial: (InitialValue | undefined)[]
  /** A function of t, x, y and the parameters, for measuring errors only. */
  exact?: Expr
  /** g of the term g dW that is added to the right side. It may use t and the unknowns, but no derivative. */
  noise?: { value: Expr; span: Span }
}

/** A `let` without arguments that varies during a run, and so can be plotted. */
export interface Quantity {
  name: string
  value: Expr
}

export interface Phase {
  operator: Operator
  hasNoise: boolean
  until: Expr
  /** Each value may use the model's parameters, as they stand outside the phase. */
  overrides: { parameter: number; value: Expr }[]
  span: Span
}

export interface ModelAxis {
  name: 'x' | 'y'
  start: Expr
  end: Expr
  isPeriodic: boolean
  span: Span
}

/** A boundary condition. The unknowns in it stand for their values on the boundary. */
export interface Condition {
  left: Expr
  right: Expr
  /** The place written with each unknown, which must all be one end of one axis. None for `u(boundary)`. */
  places: { axis: number; position: Expr }[]
  span: Span
}

/** A `data` line. */
export interface DataSource {
  name: string
  file: string
  options: ReadOptions
  span: Span
}

export interface Observation {
  /** The expression as it was written. */
  label: string
  value: Expr
  /** The name of a `data` line. */
  data: string
  span: Span
}

/** `steps = 100` on a `method` line. */
export interface MethodSetting {
  name: string
  value: number | string
  nameSpan: Span
  valueSpan: Span
}

/** A checked model. Names are resolved and every `let` is expanded in place, as a shared node. */
export interface Model {
  title?: string
  notes: string[]
  sources: string[]
  /** Ordered so that each uses only those before it. */
  parameters: Parameter[]
  /** In the order of their equations. */
  unknowns: Unknown[]
  quantities: Quantity[]
  time: { start: Expr; end: Expr; span: Span }
  /** None for an ordinary equation; else x, and perhaps y. */
  axes: ModelAxis[]
  conditions: Condition[]
  operator: Operator
  /** ψ(t) of `operator caputo wrt …`. */
  clock?: { value: Expr; span: Span }
  /** In the order written; empty unless the model is piecewise. */
  phases: Phase[]
  /** The infected compartments, as positions in `unknowns`. */
  infected?: number[]
  data: DataSource[]
  observations: Observation[]
  /** The `fit` line, as positions in `parameters`. */
  fitted: number[]
  /** M(α) and B(α), given an equation's order α. */
  normalization: Partial<Record<'cf' | 'abc', (order: Expr) => Expr>>
  /** The `method` line. Values are as written: a number, or a word such as `published`. */
  method?: { id: string; settings: Record<string, number | string>; word: Span; written: MethodSetting[] }
  /** The axes of the `plot` line. */
  plot?: string[]
  /** The `show` lines: the view that the window opens on, and the orders that it overlays. */
  show?: { view?: View; orders?: number[] }
  warnings: Mistake[]
}
