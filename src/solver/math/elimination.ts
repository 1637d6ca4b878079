import type { SparsePattern } from './sparse-pattern'

/** An order of elimination that makes little fill, and the pattern of the factors in that order. */
export interface Elimination {
  /** `order[k]` is the row and column that is eliminated k-th, and `rank` is its inverse. */
  order: Int32Array
  rank: Int32Array
  /** The ascending ranks of the later columns in row k of U. L has the transposed pattern. */
  later: number[][]
  /** About how many multiplications a factorisation takes. */
  work: number
}

const eliminations = new WeakMap<SparsePattern, Elimination>()

function neighboursOf({ size, rowStart, columns }: SparsePattern): Set<number>[] {
  const neighbours = Array.from({ length: size }, () => new Set<number>())
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      if (columns[p] === i) continue
      neighbours[i].add(columns[p])
      neighbours[columns[p]].add(i)
    }
  }
  return neighbours
}

/** The minimum-degree rule, on the pattern made symmetric. */
function minimumDegree(pattern: SparsePattern): Elimination {
  const { size } = pattern
  const neighbours = neighboursOf(pattern)
  const rank = new Int32Array(size).fill(-1)
  const order = new Int32Array(size)
  const cliques: number[][] = []
  // A node is filed again whenever its degree changes; stale entries are passed over.
  const byDegree = Array.from({ length: size }, (): number[] => [])
  for (let i = size - 1; i >= 0; i--) byDegree[neighbours[i].size].push(i)

  const take = (node: number, clique: number[]): void => {
    rank[node] = cliques.length
    order[cliques.length] = node
    cliques.push(clique)
  }
  for (let degree = 0; cliques.length < size;) {
    const node = byDegree[degree].pop()
    if (node === undefined) {
      degree++
      continue
    }
    if (rank[node] >= 0 || neighbours[node].size !== degree) continue
    let clique = [...neighbours[node]]
    take(node, clique)
    for (const member of clique) {
      neighbours[member].delete(node)
      for (const other of clique) if (other !== member) neighbours[member].add(other)
    }
    // Members with no neighbour outside the clique go next: they make no further fill.
    const enclosed = clique.filter((member) => neighbours[member].size === clique.length - 1)
    for (const member of enclosed) {
      clique = clique.filter((other) => other !== member)
      take(member, clique)
      for (const other of clique) neighbours[other].delete(member)
    }
    for (const member of clique) {
      byDegree[neighbours[member].size].push(member)
      degree = Math.min(degree, neighbours[member].size)
    }
  }
  const later = cliques.map((clique) => clique.map((node) => rank[node]).sort((a, b) => a - b))
  return { order, rank, later, work: later.reduce((sum, { length }) => sum + (length + 1) ** 2, 0) }
}

export function eliminationOf(pattern: SparsePattern): Elimination {
  const elimination = eliminations.get(pattern) ?? minimumDegree(pattern)
  eliminations.set(pattern, elimination)
  return elimination
}
