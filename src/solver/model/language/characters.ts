const LOWER_GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega'

/** Greek letters and their spelled names. Unicode keeps them in this order, with the final sigma among them. */
export const GREEK: ReadonlyMap<string, string> = new Map(
  LOWER_GREEK.split(' ').flatMap((name, k): [string, string][] => {
    const letter = String.fromCodePoint(0x3b1 + k)
    return [
      [letter, name],
      [letter.toUpperCase(), name[0].toUpperCase() + name.slice(1)],
    ]
  }),
)

/** The one spelling of a name: `β₁`, `𝛽1` and `beta1` are all `beta1`. */
export function canonicalName(written: string): string {
  if (/^\w*$/.test(written)) return written
  return written.normalize('NFKC').replace(/\p{Script=Greek}/gu, (letter) => GREEK.get(letter) ?? letter)
}

const spellings = (symbol: string, ...others: string[]): [string, string][] =>
  [symbol, ...others].map((written) => [written, symbol])

/** Every way to write a symbol, with its plain spelling. */
export const SYMBOLS: ReadonlyMap<string, string> = new Map([
  ...[...'+=<>()[]{},√'].flatMap((symbol) => spellings(symbol)),
  ...spellings('-', '−', '–', '—', '‐', '‑'),
  ...spellings('*', '·', '×', '⋅', '∗', '∙', '•'),
  ...spellings('/', '÷', '∕', '⁄'),
  ...spellings('^', '**', 'ˆ'),
  ...spellings("'", '′', '’', '‘', '´', 'ʹ', 'ʼ'),
  ...spellings('<=', '≤', '⩽'),
  ...spellings('>=', '≥', '⩾'),
  ...spellings('=='),
])

export const CLOSERS: ReadonlyMap<string, string> = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
])

/** +1 for an opening bracket, −1 for a closing one. */
export function bracketStep(symbol: string): number {
  if (CLOSERS.has(symbol)) return 1
  return symbol === ')' || symbol === ']' || symbol === '}' ? -1 : 0
}
