import type { Span } from '../../errors'
import { MAX_EQUATIONS, MAX_MODEL_BYTES, MAX_PHASE_TOKENS, MAX_PHASES, pastLimit } from '../../limits'
import { type Declarations, keywordOf } from './declarations'
import { START_OF_TEXT } from './report'
import type { Token } from './tokens'

/** Why a text is not worth reading statement by statement, if it is not. */
export function excessOf(
  text: string,
  lines: Token[][],
  declared: Declarations,
): { span: Span; message: string } | undefined {
  if (text.length > MAX_MODEL_BYTES) {
    const message = pastLimit((n) => `the model has ${n} characters`, text.length, MAX_MODEL_BYTES)
    return { span: START_OF_TEXT, message }
  }
  const unknowns = [...declared.values()].filter(({ kind }) => kind === 'unknown')
  if (unknowns.length > MAX_EQUATIONS) {
    const message = pastLimit((n) => `the model needs ${n} equations`, unknowns.length, MAX_EQUATIONS)
    return { span: unknowns[MAX_EQUATIONS].span, message }
  }
  const phases = lines.filter((tokens) => keywordOf(tokens, declared) === 'phase')
  if (phases.length > MAX_PHASES) {
    const message = pastLimit((n) => `the model has ${n} phases`, phases.length, MAX_PHASES)
    return { span: phases[MAX_PHASES][0], message }
  }
  const tokensIn = (some: Token[][]): number => some.reduce((count, { length }) => count + length, 0)
  const size = phases.length * (tokensIn(lines) - tokensIn(phases))
  if (size <= MAX_PHASE_TOKENS) return undefined
  const subject = (n: string): string => `the phases times the model's words, numbers and signs make ${n}`
  return { span: phases[0][0], message: pastLimit(subject, size, MAX_PHASE_TOKENS) }
}
