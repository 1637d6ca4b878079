import type { RunRequest } from '../../shared/api'
import { parseModel } from '../../solver/model/language/parse'
import type { Progress } from '../../solver/settings'
import { solve } from '../../solver/solve'

/** All that a worker can do. Inputs and outputs are plain data. */
export const JOBS = {
  solve: ({ text, settings }: RunRequest, progress: Progress) => solve(parseModel(text), settings, progress),
} satisfies Record<string, (input: never, progress: Progress) => unknown>

export type JobKind = keyof typeof JOBS
export type JobInput<K extends JobKind> = Parameters<(typeof JOBS)[K]>[0]
export type JobOutput<K extends JobKind> = ReturnType<(typeof JOBS)[K]>
