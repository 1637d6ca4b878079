import type { Operator } from '../../model/model'

export const DEFAULT_STARTS = 8

export interface FitOptions {
  /** How many searches to run. The first begins at the model's values, the rest at seeded points. */
  starts?: number
}

export interface ForecastOptions extends FitOptions {
  /** From 1 up, how many of the last data times to hold out; below 1, their share. */
  holdout: number
}

export interface Estimate {
  value: number
  /** Null on a bound, and where the data do not determine it. */
  stderr: number | null
  /** The value before the fit. */
  initial: number
  /** Null on a side that is open. */
  lower: number | null
  upper: number | null
  /** The bound on which the optimum lies. */
  atBound?: 'lower' | 'upper'
}

export interface Curve {
  t: number[]
  values: number[]
}

/** One `observe` line, at the data that were fitted. */
export interface FittedSeries {
  /** The observed expression as it was written. */
  label: string
  /** The name of its `data` line. */
  data: string
  t: number[]
  observed: number[]
  fitted: number[]
  /** Observed less fitted. */
  residuals: number[]
  /** The model on a fine grid, for drawing. In a forecast it goes on through the held-out times. */
  curve: Curve
}

export interface Fit {
  /** In the order of the `fit` line. An order that has no effect is left out. */
  parameters: Record<string, Estimate>
  /** Rows and columns in the order of `parameters`; null where there is no standard error. */
  correlations: (number | null)[][]
  /** The sum of squared residuals, over all `observe` lines. */
  sse: number
  rmse: number
  points: number
  /** n ln(SSE/n) + 2K, where K counts the parameters and the variance. */
  aic: number
  /** AIC + 2K(K + 1)/(n − K − 1); null with too few points. */
  aicc: number | null
  series: FittedSeries[]
  /** `agreed` of them ended at the best sum of squares, and `failed` could not be solved at all. */
  starts: { count: number; agreed: number; failed: number }
  converged: boolean
  warnings: string[]
}

/** An operator's fit, with its AIC less the lowest; or why it cannot run. */
export type RankedOperator =
  { operator: Operator; fit: Fit; deltaAic: number } | { operator: Operator; fit?: undefined; reason: string }

export interface OperatorRanking {
  /** Best first; those that cannot run come last. */
  operators: RankedOperator[]
  warnings: string[]
}

export interface Score {
  mae: number
  rmse: number
}

/** One `observe` line, at the data that were held out. */
export interface HeldOutSeries {
  label: string
  data: string
  t: number[]
  observed: number[]
  predicted: number[]
  /** The last value before the cut, which the naive forecast repeats. */
  lastValue: number
  model: Score
  naive: Score
  /** 1 − MAE / naive MAE: 1 is perfect, and below 0 is worse than naive. Null if the naive one is exact. */
  skill: number | null
}

export interface Forecast {
  /** The last time whose data were used. */
  cut: number
  /** On the data up to the cut. With no `fit` line it has no parameters. */
  fit: Fit
  series: HeldOutSeries[]
  /** Over all `observe` lines. */
  model: Score
  naive: Score
  skill: number | null
  /** About the forecast; the fit has its own. */
  warnings: string[]
}
