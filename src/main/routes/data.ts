import { z } from 'zod'
import { InputError } from '../../solver/errors'
import { DATE_ORDERS, DECIMAL_MARKS, TIME_UNITS, type ReadOptions } from '../../solver/io/data/options'
import type { Context, Routes } from './route'

const options = z
  .strictObject({
    time: z.string(),
    value: z.string(),
    where: z.array(z.object({ column: z.string(), text: z.string() })),
    origin: z.string(),
    unit: z.enum(TIME_UNITS),
    dates: z.enum(DATE_ORDERS),
    decimal: z.enum(DECIMAL_MARKS),
    encoding: z.string(),
    sheet: z.string(),
  } satisfies Record<keyof ReadOptions, z.ZodType>)
  .partial()

const reading = z.object({ id: z.string(), options })

function bytesOf(id: string, { store }: Context): Uint8Array {
  const bytes = store.dataFiles.bytesOf(id)
  if (!bytes) throw new InputError('The copy of this file is no longer there. Choose the file again.')
  return bytes
}

export const dataRoutes: Routes<'data'> = {
  'data/keep': {
    input: z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) }),
    handle: ({ name, bytes }, { store }) => store.dataFiles.keep(name, bytes),
  },
  'data/find': {
    input: z.object({ name: z.string() }),
    handle: ({ name }, { store }) => store.dataFiles.newest(name) ?? null,
  },
  'data/preview': {
    input: reading,
    handle: ({ id, options }, context) =>
      context.pool.run('preview-table', { bytes: bytesOf(id, context), options }, { signal: context.signal }),
  },
  'data/read': {
    input: reading,
    handle: ({ id, options }, context) =>
      context.pool.run('read-series', { bytes: bytesOf(id, context), options }, { signal: context.signal }),
  },
}
