import { z } from 'zod'
import { EXAMPLES } from '../../shared/examples'
import { printedTable } from '../../shared/printed-tables'
import { compareTable } from '../../solver/analysis/errors/paper'
import { REFINEMENTS, type Study } from '../../solver/analysis/errors/study'
import { buildErrorTable } from '../../solver/analysis/errors/table'
import { OPERATORS } from '../../solver/model/model'
import { VARIANTS } from '../../solver/settings'
import { trialsOn } from '../pool/trials'
import type { Routes } from './route'
import { settings } from './schemas'

const numbers = z.array(z.number())

const study = z
  .strictObject({
    methods: z.array(z.string()),
    variants: z.array(z.enum(VARIANTS)),
    steps: numbers,
    cells: numbers,
    refine: z.enum(REFINEMENTS),
    options: z.record(z.string(), z.array(z.union([z.number(), z.string()]))),
    orders: numbers,
    set: z.record(z.string(), numbers),
    operator: z.enum(OPERATORS),
    tol: z.number(),
    data: settings.shape.data,
  } satisfies Record<keyof Study, z.ZodType>)
  .partial()

export const errorRoutes: Routes<'errors'> = {
  'errors/table': {
    input: z.object({ text: z.string(), study }),
    handle: ({ text, study }, { pool, signal, onProgress }) =>
      buildErrorTable(text, study, trialsOn(pool, signal), onProgress),
  },
  'errors/printed': {
    input: z.object({ example: z.string(), number: z.string() }),
    handle({ example, number }, { pool, signal, onProgress }) {
      const table = printedTable(example, number)
      const text = EXAMPLES.find(({ name }) => name === example)?.text ?? ''
      return compareTable(text, table, trialsOn(pool, signal), onProgress)
    },
  },
}
