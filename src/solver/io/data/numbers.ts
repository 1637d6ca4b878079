import { InputError } from '../../errors'
import { advice, narrowed, quoted } from './messages'
import { DECIMAL_MARKS, type ReadOptions } from './options'
import type { Cells, Witnesses } from './source'

type Mark = (typeof DECIMAL_MARKS)[number]

const LONGEST_NUMBER = 400
const WHOLE = /^-?\d{1,15}$/
const MISSING =
  /^([-–—−.?*:…]*|n\.?\/?a\.?|n\.?\/?d\.?|k\.? ?a\.?|-?nan|nat|null|none|nil|missing|unknown|no data|not available|<na>|\\n|#n\/a|#nv|#[a-z/0]+[!?])$/i

/** Thousands come in threes, or in twos before the last three, as in India. */
function spelling(decimal: string, group: string): RegExp {
  const whole = String.raw`\d+|[1-9]\d{0,2}(?:[${group} '](?:\d{3}))+|[1-9]\d?(?:${group}\d\d)+${group}\d{3}`
  return new RegExp(String.raw`^[+-]?(?:(?:${whole})(?:${decimal}\d*)?|${decimal}\d+)(?:e[+-]?\d+)?$`, 'i')
}
const SPELLINGS = { point: spelling('\\.', ','), comma: spelling(',', '\\.') }
const GROUPS = { point: /[, ']/g, comma: /[. ']/g }
const PLAIN = /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/

export function startsWithDigit(text: string): boolean {
  const code = text.charCodeAt(0)
  return code >= 48 && code <= 57
}

export function isMissing(text: string): boolean {
  return !startsWithDigit(text) && MISSING.test(text)
}

/** Without units of money and per cent, and with the plain forms of signs, spaces and exponents. */
function plainNumber(text: string): string {
  return narrowed(text)
    .replace(/[−–‐‑]/g, '-')
    .replace(/\s/g, ' ')
    .replace(/’/g, "'")
    .replace(/^'|^="|"$| ?\p{Sc} ?| ?%$/gu, '')
    .replace(/^\((.+)\)$/, '-$1')
    .replace(/^([\d.,' ]+)-$/, '-$1')
    .replace(/^([+-]) /, '$1')
    .replace(/(?<=\d)(?:d(?=[+-])| ?[×x] ?10\^)/i, 'e')
}

/** NaN if the text is no number with this decimal mark. */
export function numberWith(text: string, mark: Mark): number {
  if (text.length > LONGEST_NUMBER) return NaN
  if ((mark === 'point' ? PLAIN : WHOLE).test(text)) return Number(text)
  const plain = SPELLINGS[mark].test(text) ? text : plainNumber(text)
  return SPELLINGS[mark].test(plain) ? Number(plain.replace(GROUPS[mark], '').replace(',', '.')) : NaN
}

export function isNumber(text: string): boolean {
  return !Number.isNaN(numberWith(text, 'point')) || !Number.isNaN(numberWith(text, 'comma'))
}

/** The only mark with which a text is a number, if there is just one. */
function markShownBy(text: string): Mark | undefined {
  if (!/[.,]\d/.test(text)) return undefined
  const fitting = DECIMAL_MARKS.filter((mark) => !Number.isNaN(numberWith(text, mark)))
  return fitting.length === 1 ? fitting[0] : undefined
}

export interface NumberHints {
  given: ReadOptions['decimal']
  /** The mark that the form of the file implies. */
  usual: ReadOptions['decimal']
  witnesses: Witnesses
}

function markOf(cells: Cells, { usual, witnesses }: NumberHints): Mark {
  const found: { mark?: Mark; doubtful?: { text: string; line: number } } = {}
  cells((text, line) => {
    found.mark = markShownBy(text)
    if (!found.doubtful && /[.,]\d/.test(text) && isNumber(text)) found.doubtful = { text, line }
    return found.mark
  })
  if (found.mark || !found.doubtful) return found.mark ?? 'point'
  const { text, line } = found.doubtful
  if (usual === 'point' && text.includes('.')) return usual
  const shown = new Set<Mark | undefined>([undefined])
  witnesses((other) => shown.add(markShownBy(other)).size > 2)
  const [, mark, rival] = shown
  if (mark && !rival) return mark
  throw new InputError(
    `line ${line}: ${quoted(text)} is ${numberWith(text, 'point')} with a decimal point and ${numberWith(text, 'comma')} with a decimal comma, and the file does not show which it uses; ${advice('decimal', DECIMAL_MARKS)}`,
  )
}

/** Reads the numbers of cells that share one decimal mark, which is sought only once a number needs it. */
export function numberReader(cells: Cells, hints: NumberHints): (text: string, line: number) => number {
  let mark = hints.given
  return (text, line) => {
    if (!mark && WHOLE.test(text)) return Number(text)
    mark ??= markOf(cells, hints)
    const value = numberWith(text, mark)
    if (Number.isFinite(value)) return value
    const source = hints.given ? 'was asked for' : 'the rest of its column has'
    const cause = !Number.isNaN(value)
      ? 'is too large'
      : isNumber(text)
        ? `is not a number with a decimal ${mark}, which ${source}`
        : 'is not a number; mend it, or empty the cell to leave it out'
    throw new InputError(`line ${line}: ${quoted(text)} ${cause}`)
  }
}
