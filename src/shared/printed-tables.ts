import type { PrintedTable } from '../solver/analysis/errors/paper'
import { InputError } from '../solver/errors'
import { listed } from '../solver/format'

const FILES = import.meta.glob<PrintedTable[]>('../../resources/tables/*.json', {
  import: 'default',
  eager: true,
})

/** The tables that papers print, by the name of the example that they belong to. */
export const PRINTED_TABLES: ReadonlyMap<string, PrintedTable[]> = new Map(
  Object.entries(FILES).map(([path, tables]) => [
    path.slice(path.lastIndexOf('/') + 1, -'.json'.length),
    tables,
  ]),
)

export function printedTable(example: string, number: string): PrintedTable {
  const tables = PRINTED_TABLES.get(example)
  const table = tables?.find((candidate) => candidate.number === number)
  if (table) return table
  if (tables) {
    const numbers = tables.map((known) => known.number)
    throw new InputError(`${example} has no table ${number}; it has ${listed(numbers, Infinity)}`)
  }
  const examples = listed([...PRINTED_TABLES.keys()], Infinity)
  throw new InputError(`"${example}" is not an example with printed tables; those are ${examples}`)
}
