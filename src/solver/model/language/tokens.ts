import type { Span } from '../../errors'
import { MAX_MODEL_BYTES } from '../../limits'
import { bracketStep, canonicalName, SYMBOLS } from './characters'
import { isKeyword, TEXT_KEYWORDS } from './words'

export interface Token extends Span {
  kind: 'name' | 'number' | 'symbol' | 'text' | 'stray'
  /** The plain spelling: `alpha` for `α`, `^` for `**`. Quoted text keeps its quotes. */
  text: string
}

export interface Scan {
  /** The tokens of each statement; none is empty. */
  statements: Token[][]
  comments: Span[]
}

const LETTER = String.raw`\p{Lu}\p{Ll}\p{Lo}_`
const PIECE = new RegExp(
  [
    String.raw`([\s\p{Cf}]+)`,
    String.raw`(#[^]*)`,
    String.raw`((?:\d+\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?)`,
    String.raw`([${LETTER}][${LETTER}\p{Mn}\d₀-₉ₐ-ₜᵢ-ᵪ]*)`,
    String.raw`([⁺⁻]?(?:[⁰¹²³⁴-⁹]+|[ᵅᵝᵞⁿᵗ]))`,
    String.raw`\*\*|[<>=!]=|[^]`,
  ].join('|'),
  'uy',
)
// Only a `data` line has quoted text. Elsewhere a quote is most likely meant as two primes.
const QUOTED = /"(?:[^"]|"")*"?|[“„][^”“]*[”“]?/uy
const FREE_TEXT = new RegExp(String.raw`^([\s\p{Cf}]*)(${TEXT_KEYWORDS.join('|')})(?::|(?=\s|$))\s*`, 'u')
const LOOKS_LIKE_INITIAL_VALUE = /^\([\d.\s]+\)\s*=/
// In free text a # within a word or before a digit is text: a link's anchor, "case #2".
const COMMENT_IN_TEXT = /(?<!\S)#(?!\d)/
const CONTINUING = new Set(['+', '-', '*', '/', '^', '=', ',', '<', '<=', '>', '>=', '==', 'and', 'or'])

type Place = (start: number, end: number) => Span

function scanCode(line: string, place: Place, comments: Span[]): Token[] {
  const tokens: Token[] = []
  PIECE.lastIndex = 0
  for (let match = PIECE.exec(line); match; match = PIECE.exec(line)) {
    const [written, space, comment, number, name, raised] = match
    if (space) continue
    QUOTED.lastIndex = match.index
    const quoted = tokens.at(0)?.text === 'data' && tokens.at(1)?.kind === 'name' && QUOTED.exec(line)?.[0]
    if (quoted) PIECE.lastIndex = QUOTED.lastIndex
    const span = place(match.index, PIECE.lastIndex)
    const push = (kind: Token['kind'], text: string): number =>
      tokens.push({ kind, text, line: span.line, column: span.column, from: span.from, to: span.to })
    const symbol = SYMBOLS.get(written)
    if (quoted) push('text', quoted)
    else if (comment) comments.push(span)
    else if (number) push('number', number.replace('−', '-'))
    else if (name) push('name', canonicalName(name))
    else if (symbol) push('symbol', symbol)
    else if (written === '∂') push('name', written)
    else if (written === '∈') push('name', 'in')
    else if ('″‴'.includes(written)) for (let k = written === '″' ? 2 : 3; k > 0; k--) push('symbol', "'")
    else if (raised) {
      const exponent = canonicalName(raised.replace(/^[⁺⁻]/, '').replace('ᵅ', 'α'))
      push('symbol', '^')
      if (raised.startsWith('⁻')) push('symbol', '-')
      push(/^\d/.test(exponent) ? 'number' : 'name', exponent)
    } else push('stray', written)
  }
  return tokens
}

function scanFreeText(line: string, place: Place, comments: Span[]): Token[] | undefined {
  const match = FREE_TEXT.exec(line)
  if (!match) return undefined
  const [head, indent, keyword] = match
  const rest = line.slice(head.length)
  if (LOOKS_LIKE_INITIAL_VALUE.test(rest)) return undefined
  const hash = rest.search(COMMENT_IN_TEXT)
  if (hash >= 0) comments.push(place(head.length + hash, line.length))
  const text = (hash < 0 ? rest : rest.slice(0, hash)).trimEnd()
  const printable = text.replace(/[\p{Cc}\u00a0]/gu, ' ').trim()
  return [
    { kind: 'name', text: keyword, ...place(indent.length, indent.length + keyword.length) },
    { kind: 'text', text: printable, ...place(head.length, head.length + text.length) },
  ]
}

/** Keywords that this model also uses as names, going by its definitions and initial values. */
function keywordsUsedAsNames(text: string): Set<string> {
  const uses = text.matchAll(/^[ \t]*(?:(?:param|let|data)[ \t]+(\w+)|(\w+)\()/gm)
  return new Set(Array.from(uses, (use) => use[1] ?? use[2]).filter(isKeyword))
}

export const hasSymbol = (tokens: readonly Token[], symbol: string): boolean =>
  tokens.some((token) => token.kind === 'symbol' && token.text === symbol)

/**
 * Splits a text into statements. A statement goes on while a bracket is open or after a trailing operator,
 * but never into a line that is plainly a statement itself, so that one lost bracket is one mistake. A text
 * past the limit on its size has no statements.
 */
export function scan(text: string): Scan {
  const statements: Token[][] = []
  const comments: Span[] = []
  if (text.length > MAX_MODEL_BYTES) return { statements, comments }
  const names = keywordsUsedAsNames(text)
  let open: { tokens: Token[]; depth: number; hasEquals: boolean } | undefined
  let lineNumber = 0

  for (const { 1: line, index: offset } of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const row = ++lineNumber
    const margin = offset === 0 && line.startsWith('\uFEFF') ? 0 : 1
    const place: Place = (start, end) => ({
      line: row,
      column: start + margin,
      from: offset + start,
      to: offset + end,
    })
    const goesOnWithName = open !== undefined && names.has(/\w+/.exec(line)?.[0] ?? '')
    const freeText = goesOnWithName ? undefined : scanFreeText(line, place, comments)
    if (freeText) {
      statements.push(freeText)
      open = undefined
      continue
    }
    const tokens = scanCode(line, place, comments)
    if (tokens.length === 0) continue

    const hasEquals = hasSymbol(tokens, '=')
    const goesOnWithList = open?.depth === 0 && open.tokens.at(-1)?.text === ','
    const standsAlone =
      (isKeyword(tokens[0].text) && !goesOnWithName) ||
      (['t', 'x', 'y'].includes(tokens[0].text) &&
        (tokens[0].text === 't' || open?.tokens[0].text !== 'param') &&
        tokens.at(1)?.text === 'in') ||
      (hasEquals && open?.hasEquals && !goesOnWithList)
    if (!open || standsAlone) {
      open = { tokens: [], depth: 0, hasEquals: false }
      statements.push(open.tokens)
    }
    open.hasEquals ||= hasEquals
    for (const token of tokens) {
      open.tokens.push(token)
      open.depth += bracketStep(token.text)
    }
    if (open.depth <= 0 && !CONTINUING.has(tokens[tokens.length - 1].text)) open = undefined
  }
  return { statements, comments }
}

const closers = new WeakMap<readonly Token[], Int32Array>()

function closersOf(tokens: readonly Token[]): Int32Array {
  const positions = new Int32Array(tokens.length).fill(tokens.length)
  const open: number[] = []
  tokens.forEach(({ text }, at) => {
    const step = bracketStep(text)
    if (step > 0) open.push(at)
    else positions[at] = at
    if (step < 0) positions[open.pop() ?? at] = at
  })
  closers.set(tokens, positions)
  return positions
}

/**
 * The position of the bracket that closes the one at `start`, or the number of tokens if none does. Any other
 * token closes itself.
 */
export function closingBracket(tokens: readonly Token[], start: number): number {
  return (closers.get(tokens) ?? closersOf(tokens))[start] ?? tokens.length
}
