import { randomUUID } from 'node:crypto'
import type { SolutionView } from '../../shared/api'
import { InputError } from '../../solver/errors'
import { pointCount } from '../../solver/io/points'
import type { Solution } from '../../solver/solution'
import { thin } from './thin'

const DEFAULT_CAPACITY_BYTES = 512 * 2 ** 20
const BYTES_PER_FIELD = 64
const SAVED_PREFIX = 'run-'

function sizeOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength
  if (typeof value !== 'object' || value === null) return BYTES_PER_FIELD
  return Object.values(value).reduce<number>((sum, field) => sum + sizeOf(field), BYTES_PER_FIELD)
}

/** Whole solutions by id. The least recently used make room; those of saved runs come back from the store. */
export class Shelf {
  private readonly entries = new Map<string, { solution: Solution; bytes: number }>()
  private bytes = 0

  constructor(
    private readonly loadRun: (runId: number) => Solution | undefined,
    private readonly capacityBytes: number = DEFAULT_CAPACITY_BYTES,
  ) {}

  /** Keeps a solution, and gives what the window needs to show it. */
  show(solution: Solution, runId?: number): SolutionView {
    const id = runId === undefined ? randomUUID() : SAVED_PREFIX + runId
    this.keep(id, solution)
    return { id, solution: thin(solution), rows: pointCount(solution) }
  }

  get(id: string): Solution {
    const solution =
      this.entries.get(id)?.solution ??
      (id.startsWith(SAVED_PREFIX) ? this.loadRun(Number(id.slice(SAVED_PREFIX.length))) : undefined)
    if (!solution) throw new InputError('This solution is no longer in memory. Solve the model again.')
    this.keep(id, solution)
    return solution
  }

  private keep(id: string, solution: Solution): void {
    this.drop(id)
    const bytes = sizeOf(solution)
    for (const oldest of this.entries.keys()) {
      if (this.bytes + bytes <= this.capacityBytes) break
      this.drop(oldest)
    }
    this.entries.set(id, { solution, bytes })
    this.bytes += bytes
  }

  private drop(id: string): void {
    this.bytes -= this.entries.get(id)?.bytes ?? 0
    this.entries.delete(id)
  }
}
