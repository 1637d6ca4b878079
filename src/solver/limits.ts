import { InputError } from './errors'

/** How long a model may be: in bytes as a file, and in characters as a text. */
export const MAX_MODEL_BYTES = 2_000_000

/** How many equations a model may have. */
export const MAX_EQUATIONS = 5000

/** How many unknowns the equations may read, summed over the equations: the entries of the Jacobian. */
export const MAX_COUPLINGS = 1_000_000

/** How many phases a model may have. */
export const MAX_PHASES = 1000

/** How many words, numbers and signs a piecewise model may have, times its phases: each is compiled apart. */
export const MAX_PHASE_TOKENS = 2_000_000

/** How many partial derivatives, of all parts of the equations, a Jacobian may be built from. */
export const MAX_SLOPES = 4_000_000

/** The highest order of a derivative in time. */
export const MAX_ORDER = 20

/** How many times a model's formulas may switch in t. */
export const MAX_SWITCHES = 100_000

/** How deep brackets, signs and powers may nest in one expression. */
export const MAX_NESTING = 200

/** How many operations a model's own functions may expand to, over all their calls. */
export const MAX_EXPANDED_NODES = 200_000

/** How many steps one adaptive run may take. */
export const MAX_ADAPTIVE_STEPS = 2_000_000

/** How many numbers one run may keep. */
export const MAX_STORED_VALUES = 100_000_000

/** How many steps a fixed-step run may take. */
export const MAX_STEPS = 50_000_000

/** How many paths an ensemble may have. */
export const MAX_PATHS = 10_000_000

/** How many cells a grid in space may have, over all its directions. */
export const MAX_GRID_POINTS = 1_000_000

/** How many nodes a grid may have, times the number of unknowns on it. */
export const MAX_GRID_VALUES = 4_000_000

/** How many values a fixed-step run may compute: steps × unknowns × grid points × paths. */
export const MAX_COMPUTED_VALUES = 100_000_000_000

/** How many times, or places along one direction, a run may be asked to report. */
export const MAX_REPORTED_POINTS = 10_000_000

/** How many points a sweep may have. */
export const MAX_SWEEP_POINTS = 250_000

/** How many searches a fit may run. */
export const MAX_FIT_STARTS = 1000

/** How many runs an error table may take. */
export const MAX_TABLE_RUNS = 2000

/** How many bytes a data file may have, and how many a workbook may unpack to. */
export const MAX_DATA_BYTES = 250_000_000

/** How many rows one series may be made from. */
export const MAX_DATA_POINTS = 10_000_000

/** How many columns a data file may have. */
export const MAX_DATA_COLUMNS = 20_000

/** How many characters one row of a data file may have. */
export const MAX_DATA_ROW_LENGTH = 1_000_000

const grouped = (count: number): string => count.toLocaleString('en-US')

/** `subject` takes the count, as in "the model has 6,000 equations". */
export function pastLimit(
  subject: (count: string) => string,
  count: number,
  limit: number,
  advice?: string,
): string {
  return `${subject(grouped(count))}, and the limit is ${grouped(limit)}${advice ? `; ${advice}` : ''}`
}

export function requireAtMost(...[subject, count, limit, advice]: Parameters<typeof pastLimit>): void {
  if (count > limit) throw new InputError(pastLimit(subject, count, limit, advice))
}
