import type { Span } from '../../errors'
import { MAX_EQUATIONS, MAX_MODEL_BYTES, MAX_PHASES, pastLimit } from '../../limits'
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
    const message = pastLimit((n) => `the model has ${n} equations`, unknowns.length, MAX_EQUATIONS)
    return { span: unknowns[MAX_EQUATIONS].span, message }
  }
  const phases = lines.filter((tokens) => keywordOf(tokens, declared) === 'phase')
  if (phases.length <= MAX_PHASES) return undefined
  return {
    span: phases[MAX_PHASES][0],
    message: pastLimit((n) => `the model has ${n} phases`, phases.length, MAX_PHASES),
  }
}
