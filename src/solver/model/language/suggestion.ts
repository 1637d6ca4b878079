import { closest } from './report'
import { BUILT_INS, CONSTANTS } from './words'

const OTHER_SPELLINGS = new Map([
  ['arcsin', 'asin'],
  ['arccos', 'acos'],
  ['arctan', 'atan'],
  ['sgn', 'sign'],
  ['time', 't'],
])

const LONGEST_RUN_OF_NAMES = 40

/** The fewest known names that spell a word when run together: `betaSI` gives beta, S and I. */
function splitIntoNames(word: string, isKnown: (name: string) => boolean): string[] | undefined {
  if (word.length > LONGEST_RUN_OF_NAMES) return undefined
  const splits: (string[] | undefined)[] = [[]]
  for (let end = 1; end <= word.length; end++) {
    for (let start = 0; start < end; start++) {
      const before = splits[start]
      const part = word.slice(start, end)
      if (before && isKnown(part) && before.length + 1 < (splits[end]?.length ?? Infinity)) {
        splits[end] = [...before, part]
      }
    }
  }
  return splits[word.length]
}

/** What an undeclared name was likely meant as, among the model's `own` names and the built-in ones. */
export function suggestion(name: string, own: string[], called: boolean): string | undefined {
  const values = new Set([...own, 't', ...CONSTANTS.keys()])
  const near = closest(name, called ? [...BUILT_INS.keys(), ...values] : values)
  const parts = splitIntoNames(name, (part) => values.has(part) || BUILT_INS.has(part))
  // `xy` is more likely x y than a slip for x, but `alphaa` is a slip even where `a` exists.
  const product = parts && !(near && near.length > 3 && parts[0] === near && parts[1] === near.at(-1))
  if (OTHER_SPELLINGS.has(name) || !product) return OTHER_SPELLINGS.get(name) ?? near
  const at = parts.findIndex((part) => !values.has(part))
  if (at < 0 || (called && at === parts.length - 1)) return parts.join(' ')
  if (called || at === parts.length - 1) return near
  return `${parts.slice(0, at + 1).join(' ')}(${parts.slice(at + 1).join(' ')})`
}
