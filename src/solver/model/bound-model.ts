import type { Expr, UnknownRef } from './expression'
import type { Kernel } from './kernel'
import type { Operator, Quantity } from './model'

/** A derivative in time that the model uses. Every mention of it is the same `leaf`. */
export interface Derivative {
  order: number
  kernel: Kernel
  leaf: UnknownRef
}

/** An interval of x, or of y. */
export interface Axis {
  name: 'x' | 'y'
  start: number
  end: number
  isPeriodic: boolean
}

/** A boundary condition, solved for its highest derivative across the boundary. */
export interface Boundary {
  /** Position in `BoundModel.axes`. */
  axis: number
  /** 0 at the axis's start, 1 at its end. */
  side: 0 | 1
  /** 0 for Dirichlet, 1 for Neumann and Robin, and up to 3. */
  derivative: number
  /** In t, x and y. Unless `derivative` is 0, it may hold the values of unknowns, but none of their derivatives. */
  value: Expr
}

export interface BoundUnknown {
  name: string
  /** From the highest, which the equation gives, down to the lowest above order 0. */
  derivatives: Derivative[]
  /** The highest derivative, in terms of t, the unknowns and their lower derivatives. */
  rate: Expr
  /** The initial value of each whole derivative below the highest. */
  initial: Expr[]
  exact?: Expr
  /** g, where the highest derivative is `rate` + g dW/dt. */
  noise?: Expr
  boundaries: Boundary[]
}

/** A model with a number in place of each parameter, and each equation solved for its highest derivative. */
export interface BoundModel {
  parameters: number[]
  start: number
  end: number
  operator: Operator
  clock?: Expr
  /** None for an ordinary equation; else x, and perhaps y. */
  axes: Axis[]
  unknowns: BoundUnknown[]
  quantities: Quantity[]
  warnings: string[]
}
