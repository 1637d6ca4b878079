import { erf, erfc } from '../math/erf'
import { digamma, gamma } from '../math/gamma'
import { mittagLeffler, mittagLefflerSlope } from '../math/mittag-leffler'
import type { Operation } from './expression'
import { isSeriesOperation, lookUp, type SeriesOperation, type SeriesRef } from './series'

/** What each operation computes. Generated code writes the arithmetic ones inline and calls the rest. */
export const OPERATIONS: Record<
  Exclude<Operation, 'add' | SeriesOperation>,
  (a: number, b: number, c: number) => number
> = {
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  pow: Math.pow,
  neg: (a) => -a,
  if: (condition, a, b) => (condition ? a : b),
  and: (a, b) => (a && b ? 1 : 0),
  or: (a, b) => (a || b ? 1 : 0),
  '<': (a, b) => (a < b ? 1 : 0),
  '<=': (a, b) => (a <= b ? 1 : 0),
  '>': (a, b) => (a > b ? 1 : 0),
  '>=': (a, b) => (a >= b ? 1 : 0),
  '==': (a, b) => (a === b ? 1 : 0),
  atan2: Math.atan2,
  mod: (a, b) => a - b * Math.floor(a / b),
  min: (a, b) => Math.min(a, b),
  max: (a, b) => Math.max(a, b),
  ml: mittagLeffler,
  mlSlope: mittagLefflerSlope,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  sech: (a) => 1 / Math.cosh(a),
  exp: Math.exp,
  log: Math.log,
  log10: Math.log10,
  sqrt: Math.sqrt,
  abs: Math.abs,
  sign: Math.sign,
  floor: Math.floor,
  erf,
  erfc,
  gamma,
  digamma,
}

export function compute(op: Operation, args: readonly number[], series?: SeriesRef): number {
  if (isSeriesOperation(op)) return lookUp(op, series?.table, args[0])
  return op === 'add' ? args.reduce((sum, term) => sum + term, 0) : OPERATIONS[op](args[0], args[1], args[2])
}
