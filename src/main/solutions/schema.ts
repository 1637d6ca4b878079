import { z } from 'zod'
import { pointCount } from '../../solver/io/points'
import { OPERATORS } from '../../solver/model/model'
import { VARIANTS } from '../../solver/settings'
import type { ErrorMeasures, Series, Solution } from '../../solver/solution'
import { columnsOf } from './rows'

const column = z.instanceof(Float64Array)
const nodes = column.refine((values) => values.every(Number.isFinite), 'a node is not a finite number')
/** The error of a run that blew up need not be finite. */
const measure = z.custom<number>((value) => typeof value === 'number', 'expected a number').optional()

const series = z.object({
  name: z.string(),
  kind: z.enum(['unknown', 'quantity']),
  values: column,
  exact: column.optional(),
  sd: column.optional(),
  samples: z.array(column).optional(),
} satisfies Record<keyof Series, z.ZodType>)

const error = z.object({
  max: measure,
  final: measure,
  estimate: measure,
  digits: z.number().min(0).max(16).optional(),
  basis: z.enum(['self', 'auto', 'noise-free']).optional(),
} satisfies Record<keyof ErrorMeasures, z.ZodType>)

/** A solution from outside the program. */
export const solutionSchema: z.ZodType<Solution> = z
  .object({
    method: z.string(),
    variant: z.enum(VARIANTS),
    t: nodes,
    x: nodes.optional(),
    y: nodes.optional(),
    series: z.array(series).min(1),
    error,
    stats: z.object({ steps: z.number(), seconds: z.number(), cells: z.array(z.number()).optional() }),
    noise: z.object({ seed: z.number(), paths: z.number() }).optional(),
    phases: z
      .array(
        z.object({ operator: z.enum(OPERATORS), start: z.number(), end: z.number(), hasNoise: z.boolean() }),
      )
      .optional(),
    warnings: z.array(z.string()),
    failure: z
      .object({
        time: z.number(),
        cause: z.enum(['blow-up', 'undefined', 'no-convergence', 'too-many-steps']),
        message: z.string(),
      })
      .optional(),
  } satisfies Record<keyof Solution, z.ZodType>)
  .refine(({ x, y }) => x || !y, 'it has y without x')
  .refine(
    (solution) => solution.series.flatMap(columnsOf).every(({ length }) => length === pointCount(solution)),
    'a series does not have one value for each point',
  )
