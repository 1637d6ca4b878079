/** Where a square matrix has entries: row i has those from `rowStart[i]` up to `rowStart[i + 1]`. */
export interface SparsePattern {
  size: number
  rowStart: Int32Array
  columns: Int32Array
}

/** From the ascending columns of each row. */
export function patternOf(rows: readonly (readonly number[])[]): SparsePattern {
  const rowStart = new Int32Array(rows.length + 1)
  rows.forEach((row, i) => (rowStart[i + 1] = rowStart[i] + row.length))
  const columns = new Int32Array(rowStart[rows.length])
  rows.forEach((row, i) => columns.set(row, rowStart[i]))
  return { size: rows.length, rowStart, columns }
}
