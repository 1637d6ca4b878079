import { tableCsv } from '../../../solver/io/csv'
import { offerExport } from '../../charts/exportable'

export interface Table {
  heads: string[]
  rows: (number | string)[][]
}

/** Puts a table behind the CSV button for as long as the calling component lives. */
export function offerTable(table: () => Table): void {
  offerExport('csv', async () => {
    const { heads, rows } = table()
    return new TextEncoder().encode(tableCsv(heads, rows))
  })
}
