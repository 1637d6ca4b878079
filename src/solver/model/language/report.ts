import { distance } from 'fastest-levenshtein'
import { InputError, type Mistake, type Span } from '../../errors'

export const START_OF_TEXT: Span = { line: 1, column: 1, from: 0, to: 0 }

/** From the start of one place to the end of another. */
export function spanning(first: Span, last: Span = first): Span {
  return { line: first.line, column: first.column, from: first.from, to: last.to }
}

function mistake(severity: Mistake['severity'], at: Span, message: string, replacement?: string): Mistake {
  return { ...spanning(at), severity, message, ...(replacement !== undefined && { replacement }) }
}

/** Gives up on the statement that is being read. */
export function fail(at: Span, message: string, replacement?: string): never {
  throw InputError.of([mistake('error', at, message, replacement)])
}

export const didYouMean = (cause: string, fix?: string): string =>
  fix === undefined ? cause : `${cause}; did you mean "${fix}"?`

export const inTextOrder = (mistakes: readonly Mistake[]): Mistake[] =>
  mistakes.toSorted((a, b) => a.line - b.line || a.column - b.column)

const MOST_SEARCHES = 100
/** Comparing two words costs the product of their lengths. */
const LONGEST_COMPARED = 200

/** Collects the mistakes of one model. */
export class Report {
  readonly mistakes: Mistake[] = []
  errorCount = 0
  private searches = 0

  error(at: Span, message: string, replacement?: string): void {
    this.mistakes.push(mistake('error', at, message, replacement))
    this.errorCount++
  }

  warn(at: Span, message: string, replacement?: string): void {
    this.mistakes.push(mistake('warning', at, message, replacement))
  }

  /** `closest`, for as long as the model has had few such searches: each looks at every name. */
  closest(word: string, candidates: Iterable<string>): string | undefined {
    return this.searches++ < MOST_SEARCHES ? closest(word, candidates) : undefined
  }

  /** The result of `read`, unless it fails with a mistake, which is then kept. */
  attempt<T>(read: () => T): T | undefined {
    try {
      return read()
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      for (const found of error.mistakes) this.error(found, found.message, found.replacement)
      return undefined
    }
  }
}

/** The candidate that a word is most likely a slip for, if any is close. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_COMPARED) return undefined
  const plain = (name: string): string => name.toLowerCase().replaceAll('_', '')
  const letters = (name: string): string => [...name].sort().join('')
  const target = plain(word)
  let best: string | undefined
  // One letter is one edit from every other, so it only matches itself in the other case.
  let bound = word.length < 2 ? 1 : word.length < 6 ? 2 : 3
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > 2) continue
    let edits = distance(target, plain(candidate))
    const swapped = edits === 2 && letters(word) === letters(candidate)
    if (swapped) edits = 1
    if (edits < bound) [best, bound] = [candidate, edits]
  }
  return best
}
