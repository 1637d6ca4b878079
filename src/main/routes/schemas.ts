import { z } from 'zod'
import { OPERATORS } from '../../solver/model/model'
import { VARIANTS, type RunSettings } from '../../solver/settings'

export const nothing = z.undefined()
export const id = z.int().positive()
export const count = z.int().nonnegative()

// Only the shape is checked here: the solver judges the values, and explains better what is wrong with one.
export const settings = z
  .strictObject({
    method: z.string(),
    variant: z.enum(VARIANTS),
    tol: z.number(),
    steps: z.number(),
    dt: z.number(),
    cells: z.number(),
    options: z.record(z.string(), z.union([z.number(), z.string()])),
    set: z.record(z.string(), z.number()),
    data: z.record(
      z.string(),
      z.object({
        t: z.array(z.number()),
        values: z.array(z.number()),
        origin: z.string().optional(),
        warnings: z.array(z.string()),
      }),
    ),
    operator: z.enum(OPERATORS),
    order: z.number(),
    at: z.array(z.number()),
    atX: z.array(z.number()),
    atY: z.array(z.number()),
    points: z.number(),
    noise: z.boolean(),
    seed: z.number(),
    paths: z.number(),
    audit: z.boolean(),
  } satisfies Record<keyof RunSettings, z.ZodType>)
  .partial()

export const runRequest = z.object({ text: z.string(), settings })
