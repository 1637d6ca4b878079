import type { Span } from '../../errors'
import { derivativeAt, initialValueAt, nameOf } from './derivatives'
import { closest, type Report } from './report'
import { AXES, axesOf, subscripted } from './space-forms'
import type { Name } from './syntax'
import { closingBracket, type Token } from './tokens'
import { BUILT_INS, CONNECTIVES, isKeyword, type Keyword, STATEMENT_WORDS } from './words'

export interface Declaration {
  /** A `faulty` name comes from a line with a mistake; its uses are not reported again. */
  kind: 'parameter' | 'let' | 'function' | 'unknown' | 'axis' | 'data' | 'faulty'
  span: Span
}

export type Declarations = ReadonlyMap<string, Declaration>

export const KIND_NAMES: Record<Declaration['kind'], string> = {
  parameter: 'a parameter',
  let: 'a "let"',
  function: 'a function',
  unknown: 'an unknown',
  axis: 'a direction in space',
  data: 'a data series',
  faulty: 'a name',
}

/** The keyword that begins a statement. A declared name such as `plot` in `plot' = 1` is none. */
export function keywordOf(tokens: readonly Token[], declared: Declarations): Keyword | undefined {
  const [first, second]: readonly (Token | undefined)[] = tokens
  if (!first || !isKeyword(first.text)) return undefined
  return second?.kind === 'name' || second?.kind === 'text' || !declared.has(first.text)
    ? first.text
    : undefined
}

/** The keyword that `parm a = 1` was meant to begin with. */
export function intendedKeyword(word: string): string | undefined {
  if (/^(parameters?|params|par|const|constant)$/i.test(word)) return 'param'
  return closest(
    word,
    STATEMENT_WORDS.map(({ name }) => name),
  )
}

/** The name in `a = …` or `f(s) = …`, with `start` at the name. */
export function definedName(tokens: readonly Token[], start = 0): Token | undefined {
  const after = tokens.at(start + 1)?.text === '(' ? closingBracket(tokens, start + 1) + 1 : start + 1
  return tokens.at(start)?.kind === 'name' && tokens.at(after)?.text === '=' ? tokens[start] : undefined
}

/** The names whose derivatives stand on the left of an equation, or else on its right. */
function differentiated(tokens: readonly Token[], isDeclared: (name: string) => boolean): Name[] {
  const names: Name[] = []
  for (let at = 0; at < tokens.length; at++) {
    if (tokens[at].text === '=' && names.length > 0) break
    const form = derivativeAt(tokens, at, isDeclared)
    if (!form) continue
    names.push(form.of)
    at = form.next - 1
  }
  return names
}

/**
 * Finds what each name is from the tokens alone. The parser needs that beforehand: `a (b)^2` and `f (b)^2`
 * group differently, and statements come in any order.
 */
export function declare(statements: readonly Token[][], report: Report): Declarations {
  const declared = new Map<string, Declaration>()
  const isDeclared = (name: string): boolean => declared.has(name)
  const isReserved = (name: string): boolean => name === 't' || name === '∂' || CONNECTIVES.has(name)
  const offer = ({ name, span }: Name, kind: Declaration['kind']): void => {
    if (!declared.has(name) && !isReserved(name)) declared.set(name, { kind, span })
  }

  for (const [first, second] of statements) {
    if (AXES.some((axis) => axis === first.text) && second?.text === 'in') offer(nameOf(first), 'axis')
  }

  // `observe (I + R) = n` has the form of a definition or an initial value.
  const series = new Set(
    statements.flatMap((tokens) => (tokens[0].text === 'data' ? (tokens.at(1)?.text ?? []) : [])),
  )
  const isObservation = (tokens: Token[]): boolean =>
    tokens[0].text === 'observe' && series.has(tokens[tokens.length - 1].text)
  const declaring = statements.filter((tokens) => !isObservation(tokens))

  const others: Token[][] = []
  for (const tokens of declaring) {
    const [{ text: word }, name] = tokens
    if (!isKeyword(word) || !['name', 'text'].includes(tokens.at(1)?.kind ?? '')) others.push(tokens)
    else if (word === 'param' || word === 'let' || word === 'data') {
      const earlier = declared.get(name.text)
      if (isReserved(name.text)) report.error(name, `"${name.text}" is reserved; choose another name`)
      if (earlier) report.error(name, `"${name.text}" is already defined on line ${earlier.span.line}`)
      if (word === 'let') offer(nameOf(name), tokens.at(2)?.text === '(' ? 'function' : 'let')
      else offer(nameOf(name), word === 'param' ? 'parameter' : 'data')
    }
  }

  const initialHead = (tokens: Token[]): Name | undefined =>
    initialValueAt(tokens, isDeclared, (name) => name === "'" || declared.get(name)?.kind === 'unknown')?.of
  const equations = others.filter((tokens) => !initialHead(tokens))
  // `x_t` is a name of its own if it has a derivative itself, and else the derivative of x.
  for (const tokens of equations) {
    for (const found of differentiated(tokens, (name) => name.endsWith('_t') || isDeclared(name))) {
      if (found.name.endsWith('_t')) offer(found, 'unknown')
    }
  }
  for (const tokens of equations)
    for (const name of differentiated(tokens, isDeclared)) offer(name, 'unknown')
  for (const tokens of others) {
    const name = initialHead(tokens)
    if (!name || BUILT_INS.has(name.name)) continue
    const hasArgument = tokens.at(2)?.kind === 'name' && !isDeclared(tokens[2].text)
    if (!hasArgument) offer(name, 'unknown')
  }

  // Definitions that lack their keyword, misspell it, or share a line.
  for (const tokens of declaring) {
    const [{ text: word }] = tokens
    const name = definedName(tokens) ?? (isKeyword(word) ? undefined : definedName(tokens, 1))
    if (name && !BUILT_INS.has(name.text) && !derivativeAt(tokens, 0, isDeclared))
      offer(nameOf(name), 'faulty')
    if (word !== 'param' && word !== 'let') continue
    tokens.forEach((token, k) => {
      if (token.kind === 'name' && tokens.at(k + 1)?.text === '=') offer(nameOf(token), 'faulty')
    })
  }

  // A key of this name is lost, or refused, wherever values are sent by name.
  const prototype = declared.get('__proto__')
  if (prototype) report.error(prototype.span, '"__proto__" is reserved; choose another name')

  // `v_x` is a name of its own only where there is no unknown v, or no space.
  const hasSpace = axesOf(declared).length > 0
  for (const [name, { kind }] of declared) {
    if ((kind === 'faulty' || (kind === 'unknown' && hasSpace)) && subscripted(name, declared))
      declared.delete(name)
  }
  return declared
}
