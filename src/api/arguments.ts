/** A caller in JavaScript has no compiler to catch a misspelt name or a wrong type. */
import { closest } from 'fastest-levenshtein'
import { z } from 'zod'
import { settings } from '../main/routes/schemas'
import { InputError } from '../solver/errors'
import { MAX_STEPS } from '../solver/limits'
import type { RunSettings } from '../solver/settings'

/** How to run a model. What is left out comes from the model's `method` line, or else is the default. */
export type Settings = Omit<RunSettings, 'data'>

const places = z.array(z.number()).min(1).optional()

const settingsSchema = settings.omit({ data: true }).extend({
  at: places,
  atX: places,
  atY: places,
  order: z.number().positive().optional(),
  points: z.int().min(2).max(MAX_STEPS).optional(),
})

/** `subject` is the argument's name in the manual. */
export function checkedObject<Schema extends z.ZodObject>(
  subject: string,
  schema: Schema,
  given: unknown,
): z.output<Schema> {
  const result = schema.safeParse(given)
  if (result.success) return result.data
  const faults = result.error.issues.flatMap((issue) => {
    const place = z.core.toDotPath([subject, ...issue.path])
    if (issue.code !== 'unrecognized_keys') return `${place}: ${issue.message}`
    const known = Object.keys(schema.shape)
    return issue.keys.map((key) => `${place}: unknown name "${key}"; did you mean "${closest(key, known)}"?`)
  })
  throw new InputError(faults.join('\n'))
}

export function checkedSettings(given: unknown): Settings {
  return checkedObject('settings', settingsSchema, given)
}
