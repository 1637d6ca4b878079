import type { RunRequest } from '../../shared/api'
import { lyapunov } from '../../solver/analysis/chaos/lyapunov'
import { poincare } from '../../solver/analysis/chaos/poincare'
import type { LyapunovOptions, PoincareOptions } from '../../solver/analysis/chaos/results'
import { check } from '../../solver/analysis/checks'
import { runTrial } from '../../solver/analysis/errors/trial'
import { conclude, search } from '../../solver/analysis/fit/stages'
import { previewTable, readSeries } from '../../solver/io/data'
import type { ReadOptions } from '../../solver/io/data/options'
import { runBatch } from '../../solver/analysis/sweep/point'
import type { Tally } from '../../solver/methods/fixed/ensemble'
import { parseModel } from '../../solver/model/language/parse'
import { reportPaths, solveShare } from '../../solver/noisy'
import { prepare } from '../../solver/prepare'
import type { Progress } from '../../solver/settings'
import { solve, solveOrSplit } from '../../solver/solve'

interface TableFile {
  bytes: Uint8Array
  options: ReadOptions
}

/** All that a worker can do. Inputs and outputs are plain data. */
export const JOBS = {
  solve: ({ text, settings }: RunRequest, progress: Progress) => solve(parseModel(text), settings, progress),
  'solve-or-split': ({ text, settings }: RunRequest, progress: Progress) =>
    solveOrSplit(parseModel(text), settings, progress),
  'solve-share': ({ text, settings, share }: RunRequest & { share: number }, progress: Progress) =>
    solveShare(prepare(parseModel(text), settings), share, progress),
  'report-paths': ({ text, settings, tally }: RunRequest & { tally: Tally }, progress: Progress) =>
    reportPaths(prepare(parseModel(text), settings), tally, progress),
  trial: runTrial,
  sweep: runBatch,
  'fit-search': search,
  'fit-conclude': conclude,
  'preview-table': ({ bytes, options }: TableFile) => previewTable(bytes, options),
  'read-series': ({ bytes, options }: TableFile) => readSeries(bytes, options),
  check: ({ text, settings }: RunRequest, progress: Progress) => check(parseModel(text), settings, progress),
  lyapunov: ({ text, settings, options }: RunRequest & { options: LyapunovOptions }, progress: Progress) =>
    lyapunov(parseModel(text), settings, options, progress),
  poincare: ({ text, settings, options }: RunRequest & { options: PoincareOptions }, progress: Progress) =>
    poincare(parseModel(text), settings, options, progress),
} satisfies Record<string, (input: never, progress: Progress) => unknown>

export type JobKind = keyof typeof JOBS
export type JobInput<K extends JobKind> = Parameters<(typeof JOBS)[K]>[0]
export type JobOutput<K extends JobKind> = ReturnType<(typeof JOBS)[K]>
