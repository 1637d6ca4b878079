/** A pivot below this, in the equilibrated matrix, counts as 0. */
const NEGLIGIBLE = 1e-11
const SMALL = 1e-5

/** Gaussian elimination with equilibration and rook pivoting, which shows the rank of a square matrix. */
export class RankedLu {
  /** Row by row. `factor` overwrites it. */
  readonly values: Float64Array
  rank = 0
  private readonly rows: Int32Array
  private readonly columns: Int32Array
  private readonly rowScales: Float64Array
  private readonly columnScales: Float64Array
  private readonly work: Float64Array

  constructor(readonly size: number) {
    this.values = new Float64Array(size * size)
    this.rows = new Int32Array(size)
    this.columns = new Int32Array(size)
    this.rowScales = new Float64Array(size)
    this.columnScales = new Float64Array(size)
    this.work = new Float64Array(size)
  }

  /** `units` are the sizes of the unknowns. A loose rank trusts them, and counts small pivots as 0 too. */
  factor(units: Float64Array, isLoose = false): void {
    const { size: n, values: a, rows, columns } = this
    this.equilibrate(units, isLoose)
    const least = isLoose ? SMALL : NEGLIGIBLE
    for (this.rank = 0; this.rank < n && this.choosePivot(this.rank, least); this.rank++) {
      const k = this.rank
      const pivotRow = rows[k] * n
      for (let i = k + 1; i < n; i++) {
        const row = rows[i] * n
        const multiple = (a[row + columns[k]] /= a[pivotRow + columns[k]])
        if (multiple === 0) continue
        for (let j = k + 1; j < n; j++) a[row + columns[j]] -= multiple * a[pivotRow + columns[j]]
      }
    }
  }

  /** Solves the independent equations, with the free unknowns at 0. */
  solve(right: Float64Array, out: Float64Array): void {
    const { size: n, values: a, rows, columns, work } = this
    work.fill(0)
    for (let i = 0; i < this.rank; i++) {
      let sum = right[rows[i]] / this.rowScales[rows[i]]
      for (let j = 0; j < i; j++) sum -= a[rows[i] * n + columns[j]] * work[j]
      work[i] = sum
    }
    this.substituteBack(out)
  }

  nullSpace(): Float64Array[] {
    return Array.from({ length: this.size - this.rank }, (_, k) => {
      const vector = new Float64Array(this.size)
      this.work.fill(0)[this.rank + k] = 1
      this.substituteBack(vector)
      return vector
    })
  }

  private substituteBack(out: Float64Array): void {
    const { size: n, values: a, rows, columns, work } = this
    for (let i = this.rank - 1; i >= 0; i--) {
      let sum = work[i]
      for (let j = i + 1; j < n; j++) sum -= a[rows[i] * n + columns[j]] * work[j]
      work[i] = sum / a[rows[i] * n + columns[i]]
    }
    for (let j = 0; j < n; j++) out[columns[j]] = work[j] / this.columnScales[columns[j]]
  }

  private equilibrate(units: Float64Array, isLoose: boolean): void {
    const { size: n, values: a, rowScales, columnScales } = this
    for (let i = 0; i < n; i++) {
      this.rows[i] = this.columns[i] = i
      let largest = 0
      for (let j = 0; j < n; j++) largest = Math.max(largest, Math.abs(a[i * n + j]) * units[j])
      rowScales[i] = largest || 1
      for (let j = 0; j < n; j++) a[i * n + j] /= rowScales[i]
    }
    for (let j = 0; j < n; j++) {
      let largest = 0
      for (let i = 0; i < n; i++) largest = Math.max(largest, Math.abs(a[i * n + j]))
      columnScales[j] = isLoose ? 1 / units[j] : largest || 1
      for (let i = 0; i < n; i++) a[i * n + j] /= columnScales[j]
    }
  }

  /** Brings to place k an entry that is the largest of both its row and its column. */
  private choosePivot(k: number, least: number): boolean {
    const { size: n, values: a, rows, columns } = this
    for (let first = k; first < n; first++) {
      let row = k
      let column = first
      let largest = 0
      for (let before = -1; largest > before;) {
        before = largest
        for (let i = k; i < n; i++) {
          const size = Math.abs(a[rows[i] * n + columns[column]])
          if (!(size > largest)) continue
          largest = size
          row = i
        }
        for (let j = k; j < n; j++) {
          const size = Math.abs(a[rows[row] * n + columns[j]])
          if (!(size > largest)) continue
          largest = size
          column = j
        }
      }
      if (largest <= least) continue
      swap(rows, k, row)
      swap(columns, k, column)
      return true
    }
    return false
  }
}

function swap(list: Int32Array, i: number, j: number): void {
  const held = list[i]
  list[i] = list[j]
  list[j] = held
}
