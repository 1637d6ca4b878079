import { CLOSERS } from './characters'
import { spanning } from './report'
import type { Derivative, Name } from './syntax'
import { closingBracket, type Token } from './tokens'
import { CONNECTIVES } from './words'

/** Tokens that have the form of a derivative. */
export interface DerivativeForm {
  of: Name
  notation: Derivative['notation']
  /** A count, or the position at which the order of a `D^…` begins. */
  order: { whole: number } | { at: number }
  /** The position after the form. */
  next: number
}

type Tokens = readonly Token[]
type IsDeclared = (name: string) => boolean

const HIGHEST_WRITTEN_COUNT = 99

export const nameOf = (token: Token, name = token.text): Name => ({
  kind: 'name',
  name,
  span: spanning(token),
})

export const spells = (tokens: Tokens, at: number, ...texts: string[]): boolean =>
  texts.every((text, k) => tokens.at(at + k)?.text === text)

const isName = (token?: Token): token is Token => token?.kind === 'name' && !CONNECTIVES.has(token.text)

export const isOperatorD = (tokens: Tokens, at: number): boolean =>
  spells(tokens, at, 'D', '^') || spells(tokens, at, 'D_t', '^')

const ARGUMENT_LISTS = ['(t)', '(x,t)', '(x,y,t)']

/** The position after the `(t)` or `(x, t)` that may stand at `at`. */
export const afterArguments = (tokens: Tokens, at: number): number =>
  at + (ARGUMENT_LISTS.find((list) => spells(tokens, at, ...list))?.length ?? 0)

/** `y`, `(y)` or `(y(t))`. */
export function operand(tokens: Tokens, at: number): Pick<DerivativeForm, 'of' | 'next'> | undefined {
  const closer = CLOSERS.get(tokens.at(at)?.text ?? '')
  const token = tokens.at(closer ? at + 1 : at)
  if (!isName(token)) return undefined
  if (!closer) return { of: nameOf(token), next: at + 1 }
  const end = afterArguments(tokens, at + 2)
  return spells(tokens, end, closer) ? { of: nameOf(token), next: end + 1 } : undefined
}

/** `D^alpha y`, `D^(2 alpha) y`, `D^{alpha}(y)`. */
function operatorForm(tokens: Tokens, at: number): DerivativeForm | undefined {
  if (!isOperatorD(tokens, at)) return undefined
  const orderEnd = closingBracket(tokens, spells(tokens, at + 2, '-') ? at + 3 : at + 2)
  const target = operand(tokens, orderEnd + 1)
  return target && { ...target, notation: 'operator', order: { at: at + 2 } }
}

/** `dy/dt`, `d y/d t`, `dy(t)/dt`, `d^2y/dt^2`, `d/dt y`, and the same with ∂. */
function quotientForm(tokens: Tokens, at: number, isDeclared: IsDeclared): DerivativeForm | undefined {
  const head = tokens[at]
  const [d] = head.text
  if (head.kind !== 'name' || (d !== 'd' && d !== '∂')) return undefined
  let next = at + 1
  let of: Name | undefined
  let power: string[] = []
  if (head.text === d) {
    if (spells(tokens, next, '^')) power = ['^', tokens.at(next + 1)?.text ?? '']
    next += power.length
    const target = operand(tokens, next)
    if (target) ({ of, next } = target)
  } else of = nameOf(head, head.text.slice(1))
  next = afterArguments(tokens, next)

  const below = [[`${d}t`], [d, 't']].find((texts) => spells(tokens, next, '/', ...texts, ...power))
  if (!below || (isDeclared(head.text) && isDeclared(below[0]))) return undefined
  next += 1 + below.length + power.length
  if (!of) {
    const target = operand(tokens, next)
    if (target) ({ of, next } = target)
  }
  const whole = Number(power.at(1) ?? 1)
  if (!of || !Number.isInteger(whole) || whole < 1 || whole > HIGHEST_WRITTEN_COUNT) return undefined
  return { of, next, notation: 'quotient', order: { whole } }
}

/** `y''` and `y_tt`. */
function primeForm(tokens: Tokens, at: number, isDeclared: IsDeclared): DerivativeForm | undefined {
  const head = tokens[at]
  if (!isName(head)) return undefined
  let next = at + 1
  while (spells(tokens, next, "'")) next++
  if (next > at + 1) return { of: nameOf(head), next, notation: 'prime', order: { whole: next - at - 1 } }
  const suffix = /_t+$/.exec(head.text)
  if (!suffix?.index || isDeclared(head.text) || isOperatorD(tokens, at)) return undefined
  const of = nameOf(head, head.text.slice(0, suffix.index))
  return { of, next, notation: 'prime', order: { whole: suffix[0].length - 1 } }
}

export function derivativeAt(tokens: Tokens, at: number, isDeclared: IsDeclared): DerivativeForm | undefined {
  return operatorForm(tokens, at) ?? quotientForm(tokens, at, isDeclared) ?? primeForm(tokens, at, isDeclared)
}

/** The head of `y(…) =` or `y'(…) =`, unless the brackets hold something that varies. */
export function initialValueAt(
  tokens: Tokens,
  isDeclared: IsDeclared,
  varies: (name: string) => boolean,
): Pick<DerivativeForm, 'of' | 'order' | 'next'> | undefined {
  if (!isName(tokens[0])) return undefined
  const head = derivativeAt(tokens, 0, isDeclared) ?? { of: nameOf(tokens[0]), order: { whole: 0 }, next: 1 }
  if (!spells(tokens, head.next, '(')) return undefined
  const close = closingBracket(tokens, head.next)
  const isTime = tokens.slice(head.next, close).every(({ text }) => text !== 't' && !varies(text))
  return isTime && spells(tokens, close + 1, '=') ? head : undefined
}
