/** How derivatives in space are spelled. */
import type { Declarations } from './declarations'
import { afterArguments, nameOf, operand, spells } from './derivatives'
import type { Name } from './syntax'
import type { Token } from './tokens'

export const AXES = ['x', 'y'] as const
export type AxisName = (typeof AXES)[number]

export const axesOf = (declared: Declarations): AxisName[] =>
  AXES.filter((name) => declared.get(name)?.kind === 'axis')

/** `x, y, t`, with any of them replaced. */
export const argumentList = (declared: Declarations, given: Record<string, string> = {}): string =>
  [...axesOf(declared), 't'].map((name) => given[name] ?? name).join(', ')

export interface SpaceForm {
  /** Absent in `∂/∂x`, which acts on the bracket after it. */
  of?: Name
  /** A letter for each differentiation, as in `xxy`. It holds x or y, and may hold t. */
  letters: string
  notation: 'prime' | 'quotient'
  /** The position after the form. */
  next: number
}

/** The parts of `u_xx`, if u is an unknown. */
export function subscripted(name: string, declared: Declarations): [string, string] | undefined {
  const match = /^(.+)_([xyt]+)$/.exec(name)
  const isDerivative = match && /[xy]/.test(match[2]) && declared.get(match[1])?.kind === 'unknown'
  return isDerivative ? [match[1], match[2]] : undefined
}

/** `du/dx`, `∂²u/∂x²`, `∂²u/∂x∂y`, `d/dx u`. */
function quotientForm(tokens: readonly Token[], at: number, declared: Declarations): SpaceForm | undefined {
  const head = tokens[at]
  const [d] = head.text
  if (d !== 'd' && d !== '∂') return undefined
  let next = at + 1
  const readCount = (): number => {
    const written = tokens.at(next + 1)?.text ?? ''
    if (!spells(tokens, next, '^') || !/^[1-9]$/.test(written)) return 1
    next += 2
    return Number(written)
  }
  let of = head.text === d ? undefined : nameOf(head, head.text.slice(1))
  const readOperand = (): void => {
    const target = of ? undefined : operand(tokens, next)
    if (target && declared.get(target.of.name)?.kind === 'unknown') ({ of, next } = target)
  }
  const count = of ? 1 : readCount()
  readOperand()
  next = afterArguments(tokens, next)
  if (!spells(tokens, next++, '/')) return undefined
  if (declared.has(head.text) && declared.has(tokens.at(next)?.text ?? '')) return undefined

  let letters = ''
  while (letters.length < count) {
    const letter = [...'xyt'].find((by) => spells(tokens, next, d + by) || spells(tokens, next, d, by))
    if (!letter) return undefined
    next += spells(tokens, next, d) ? 2 : 1
    letters += letter.repeat(count === 1 ? 1 : readCount())
  }
  if (letters.length > count || !/[xy]/.test(letters)) return undefined
  readOperand()
  return { of, letters, notation: 'quotient', next }
}

export function spaceFormAt(
  tokens: readonly Token[],
  at: number,
  declared: Declarations,
): SpaceForm | undefined {
  const head = tokens[at]
  if (head.kind !== 'name' || axesOf(declared).length === 0) return undefined
  const parts = declared.has(head.text) ? undefined : subscripted(head.text, declared)
  if (!parts) return quotientForm(tokens, at, declared)
  return { of: nameOf(head, parts[0]), letters: parts[1], notation: 'prime', next: at + 1 }
}
