const WARM_UP_SECONDS = 1.5
const BATCH_SECONDS = 0.03
const ROUNDS = 7

/** Over all threads, so that the compiler and the collector count too. */
function cpuClock(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1e6
}

function timedBy<T>(clock: () => number, work: () => T): [T, number] {
  const started = clock()
  const result = work()
  return [result, clock() - started]
}

/** The result of some work, and its seconds. */
export const cpuTimed = <T>(work: () => T): [T, number] => timedBy(cpuClock, work)
export const wallTimed = <T>(work: () => T): [T, number] => timedBy(() => performance.now() / 1000, work)

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]

export const medianOf = (count: number, measure: () => number): number =>
  median(Array.from({ length: count }, measure))

/** Repeats work for at least so many CPU seconds, and gives the mean of one call. */
function repeatFor(seconds: number, work: () => unknown): number {
  const started = cpuClock()
  for (let calls = 1; ; calls++) {
    work()
    const spent = cpuClock() - started
    if (spent >= seconds) return spent / calls
  }
}

/**
 * The CPU seconds of one call of each piece of work, once the code is compiled: the best of several batches.
 * The pieces take turns, so that a slow spell of the machine or the compiler hits them all alike.
 */
export function warmSecondsOfEach(pieces: (() => unknown)[]): number[] {
  for (const work of pieces) repeatFor(WARM_UP_SECONDS / pieces.length, work)
  const rounds = Array.from({ length: ROUNDS }, () => pieces.map((work) => repeatFor(BATCH_SECONDS, work)))
  return pieces.map((_, i) => Math.min(...rounds.map((round) => round[i])))
}

export const warmSeconds = (work: () => unknown): number => warmSecondsOfEach([work])[0]
