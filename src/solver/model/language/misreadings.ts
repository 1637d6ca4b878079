/** Checks for text that is well formed but may not mean what its author thinks. */
import type { Cursor } from './cursor'
import { fail, spanning } from './report'
import type { Link, Name, Syntax } from './syntax'
import { closingBracket } from './tokens'
import { BUILT_INS } from './words'

/** Two factors side by side; `touching` if no space parts them. */
export function checkNeighbours(
  cursor: Cursor,
  before: Link<string>,
  factor: Syntax,
  touching: boolean,
): void {
  const { report } = cursor.context
  const { op, operand } = before
  const both = spanning(operand.span, factor.span)
  if (operand.kind === 'number' && factor.kind === 'number') {
    const written = cursor.written(both)
    if (touching || /^\d{3}/.test(factor.text)) fail(both, `"${written}" is not a number`)
    report.warn(both, `"${written}" is read as a product; is an operator missing?`)
  } else if (touching && op === '/' && operand.kind !== 'group' && operand.kind !== 'call') {
    const [below, beside] = [cursor.written(operand.span), cursor.written(factor.span)]
    const fix = `(${below} ${beside})`
    report.warn(
      both,
      `this divides by ${below} and multiplies by ${beside}; to divide by both, write /${fix}`,
      fix,
    )
  } else if (touching && operand.kind === 'power' && operand.exponent.kind !== 'group') {
    if (operand.base.kind !== 'name' || operand.base.name !== 'e') return
    const exponent = cursor.written(operand.exponent.span)
    const fix = `e^(${exponent} ${cursor.written(factor.span)})`
    report.warn(both, `only ${exponent} is in the exponent; did you mean "${fix}"?`, fix)
  }
}

/** A declared name that touches the bracket at the cursor. That is a product, but it may look like a call. */
export function checkBracketAfter(cursor: Cursor, { name, span }: Name): void {
  const { tokens, position, context } = cursor
  const close = closingBracket(tokens, position)
  const inside = tokens.slice(position + 1, close)
  const isUnknown = (word: string): boolean => context.declared.get(word)?.kind === 'unknown'
  if (close === tokens.length || inside.length === 0 || inside.some(({ text }) => isUnknown(text))) return

  const whole = spanning(span, tokens[close])
  const written = cursor.written(whole)
  const product = `${cursor.written(span)} * ${cursor.written(spanning(tokens[position], tokens[close]))}`
  const holdsTime = inside.some(({ text }) => text === 't')
  if (isUnknown(name)) {
    if (inside[0].text === 't' && ['-', '+'].includes(inside.at(1)?.text ?? '')) {
      fail(
        whole,
        `"${written}" is ${name} at another time, and delays are not supported; for a product write "${product}"`,
      )
    }
    if (inside.length === 1 && inside[0].kind === 'number') {
      fail(whole, `"${written}" cannot be used in an expression; make the value a parameter and use that`)
    }
    if (holdsTime) context.report.warn(whole, `"${written}" is read as the product "${product}"`, product)
  } else if (BUILT_INS.has(name)) {
    const hint = name === 'gamma' ? '; the Gamma function is "Gamma"' : ''
    context.report.warn(whole, `the model defines "${name}", so "${written}" is read as a product${hint}`)
  } else if (holdsTime && (inside.length === 1 || context.declared.get(name)?.kind === 'let')) {
    context.report.warn(
      whole,
      `"${name}" is not a function, so "${written}" is read as "${product}"`,
      product,
    )
  }
}
