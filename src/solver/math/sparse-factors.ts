/** Rows in a panel. The loops over a panel are written out for this many. */
const PANEL = 4

/** L and U together by rows, in a symmetric pattern with ascending columns. L has a diagonal of ones. */
export interface FactorPattern {
  rowStart: Int32Array
  diagonal: Int32Array
  columns: Int32Array
}

/** The first row of each group, and then the size. A group is one row, or a panel whose rows end alike. */
function groupsOf({ rowStart, diagonal, columns }: FactorPattern): Int32Array {
  const size = diagonal.length
  const laterCount = (i: number): number => rowStart[i + 1] - diagonal[i] - 1
  // Elimination hands a row's columns on to the first of them, so equal counts mean equal columns.
  const joinsNext = (i: number): boolean =>
    i + 1 < size && laterCount(i) === laterCount(i + 1) + 1 && columns[diagonal[i] + 1] === i + 1
  const groups = [0]
  for (let i = 0; i < size; groups.push(i))
    i += joinsNext(i) && joinsNext(i + 1) && joinsNext(i + 2) ? PANEL : 1
  return Int32Array.from(groups)
}

/**
 * The factors of a sparse LU, laid out for solving. Most entries of a grid's factors lie in runs of rows with
 * the same later columns. Taking those four at a time saves three of four look-ups, and no sum waits on another.
 *
 * A group holds its own triangle, and then a value for each of its rows at each column of its tail. `lower` is
 * the transpose of `upper` in layout.
 */
export class SparseFactors {
  private readonly groups: Int32Array
  /** The columns beyond each group. */
  private readonly tailStart: Int32Array
  private readonly tails: Int32Array
  private readonly lower: Float64Array
  private readonly upper: Float64Array
  private readonly inversePivots: Float64Array
  /** Where each entry stands in the pattern. */
  private readonly lowerSources: Int32Array
  private readonly upperSources: Int32Array

  constructor(private readonly pattern: FactorPattern) {
    const { rowStart, diagonal, columns } = pattern
    const groups = (this.groups = groupsOf(pattern))
    const count = (columns.length - diagonal.length) / 2
    this.lower = new Float64Array(count)
    this.upper = new Float64Array(count)
    this.inversePivots = new Float64Array(diagonal.length)
    this.lowerSources = new Int32Array(count)
    this.upperSources = new Int32Array(count)
    this.tailStart = new Int32Array(groups.length)
    const tails = new Int32Array(count)
    // Each row of U and each row of L is met in the order of its columns.
    const [nextUpper, nextLower] = [diagonal.map((p) => p + 1), rowStart.slice()]
    let at = 0
    const take = (row: number, column: number): void => {
      this.upperSources[at] = nextUpper[row]++
      this.lowerSources[at++] = nextLower[column]++
    }
    for (let g = 1, tail = 0; g < groups.length; this.tailStart[g++] = tail) {
      const [first, end] = [groups[g - 1], groups[g]]
      for (let row = first; row < end; row++)
        for (let column = row + 1; column < end; column++) take(row, column)
      for (let p = diagonal[end - 1] + 1; p < rowStart[end]; p++) {
        tails[tail++] = columns[p]
        for (let row = first; row < end; row++) take(row, columns[p])
      }
    }
    this.tails = tails.slice(0, this.tailStart[groups.length - 1])
  }

  /** Takes the factors in the order of the pattern, with the inverse pivots on the diagonal. */
  load(values: Float64Array): void {
    const { lower, upper, inversePivots, lowerSources, upperSources } = this
    const { diagonal } = this.pattern
    for (let at = 0; at < lower.length; at++) {
      lower[at] = values[lowerSources[at]]
      upper[at] = values[upperSources[at]]
    }
    for (let i = 0; i < diagonal.length; i++) inversePivots[i] = values[diagonal[i]]
  }

  /** x ← L⁻¹ x, column by column. */
  forward(x: Float64Array): void {
    const { groups, tailStart, tails, lower: l } = this
    for (let g = 1, p = 0, at = 0; g < groups.length; g++) {
      const i = groups[g - 1]
      const end = tailStart[g]
      const x0 = x[i]
      if (groups[g] === i + 1) {
        for (; p < end; p++) x[tails[p]] -= l[at++] * x0
        continue
      }
      const x1 = (x[i + 1] -= l[at] * x0)
      const x2 = (x[i + 2] -= l[at + 1] * x0 + l[at + 3] * x1)
      const x3 = (x[i + 3] -= l[at + 2] * x0 + l[at + 4] * x1 + l[at + 5] * x2)
      for (at += 6; p < end; p++, at += PANEL)
        x[tails[p]] -= l[at] * x0 + l[at + 1] * x1 + (l[at + 2] * x2 + l[at + 3] * x3)
    }
  }

  /** x ← U⁻¹ x, row by row from the last. */
  backward(x: Float64Array): void {
    const { groups, tailStart, tails, upper: u, inversePivots } = this
    for (let g = groups.length - 2, p = tails.length, at = u.length; g >= 0; g--) {
      const i = groups[g]
      const start = tailStart[g]
      let x0 = x[i]
      if (groups[g + 1] === i + 1) {
        while (p > start) x0 -= u[--at] * x[tails[--p]]
        x[i] = x0 * inversePivots[i]
        continue
      }
      let x1 = x[i + 1],
        x2 = x[i + 2],
        x3 = x[i + 3]
      while (p > start) {
        const later = x[tails[--p]]
        at -= PANEL
        x0 -= u[at] * later
        x1 -= u[at + 1] * later
        x2 -= u[at + 2] * later
        x3 -= u[at + 3] * later
      }
      at -= 6
      x[i + 3] = x3 *= inversePivots[i + 3]
      x[i + 2] = x2 = (x2 - u[at + 5] * x3) * inversePivots[i + 2]
      x[i + 1] = x1 = (x1 - u[at + 3] * x2 - u[at + 4] * x3) * inversePivots[i + 1]
      x[i] = (x0 - u[at] * x1 - u[at + 1] * x2 - u[at + 2] * x3) * inversePivots[i]
    }
  }
}
