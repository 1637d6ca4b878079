import type { Cursor } from './cursor'
import { closest, didYouMean, fail } from './report'

const OPERATOR_ALIASES = new Map([
  ['caputo-fabrizio', 'cf'],
  ['atangana-baleanu', 'abc'],
])

/** A word that may hold hyphens and digits, such as `adams-bashforth-2`. */
export function readWord(cursor: Cursor, wanted: string): string {
  const { span } = cursor.name(wanted)
  while (cursor.touches && /^[-\w]/.test(cursor.peek()?.text ?? '')) cursor.position++
  return cursor.written(cursor.since(span))
}

export function readChoice<Choice extends string>(
  cursor: Cursor,
  choices: readonly Choice[],
  hint = '',
): Choice {
  const wanted = `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`
  const start = cursor.peek() ?? cursor.previous
  const word = readWord(cursor, wanted)
  const choice = choices.find((candidate) => candidate === word)
  if (choice) return choice
  const fix = OPERATOR_ALIASES.get(word.toLowerCase()) ?? closest(word, choices)
  return fail(
    cursor.since(start),
    didYouMean(`expected ${wanted}, but found "${word}"${fix ? '' : hint}`, fix),
    fix,
  )
}
