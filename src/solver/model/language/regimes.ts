/** The `noise` and `phase` lines. */
import { containing } from '../expression'
import type { Parameter, Phase, Unknown } from '../model'
import { KIND_NAMES } from './declarations'
import { didYouMean } from './report'
import { ANYWHERE, fixed, type Resolver } from './resolver'
import { axesOf } from './space-forms'
import type { Document } from './statements'
import { type Name, ofKind } from './syntax'

export type Finder = (name: Name) => number | undefined

/** Finds a name's position in a list, and reports a name that is of another kind or of none. */
export function finder(
  document: Document,
  kind: 'unknown' | 'parameter' | 'data',
  items: { name: string }[],
): Finder {
  const positions = new Map(items.map(({ name }, position) => [name, position]))
  return ({ name, span }) => {
    const position = positions.get(name)
    const declaredKind = document.declared.get(name)?.kind
    if (position !== undefined || declaredKind === kind || declaredKind === 'faulty') return position
    const fix = declaredKind ? undefined : document.report.closest(name, positions.keys())
    const cause = `"${name}" is ${declaredKind ? `${KIND_NAMES[declaredKind]}, ` : ''}not ${KIND_NAMES[kind]}`
    document.report.error(span, didYouMean(cause, fix), fix)
    return undefined
  }
}

export const unknownNamed = (document: Document, unknowns: Unknown[]): Finder =>
  finder(document, 'unknown', unknowns)

/** Gives the unknowns their noise. */
export function resolveNoise(document: Document, resolver: Resolver, unknowns: Unknown[]): void {
  const { statements, report } = document
  const positionOf = unknownNamed(document, unknowns)
  const holdsDerivative = containing((node) => node.op === 'unknown' && node.order !== undefined)
  for (const { name, value: written, span } of ofKind(statements, 'noise')) {
    if (axesOf(document.declared).length > 0) {
      report.error(span, 'a model with space cannot have noise; remove this line')
      continue
    }
    const value = resolver.resolve(written, ANYWHERE)
    if (holdsDerivative(value))
      report.error(written.span, 'noise may use t and the unknowns, but no derivative')
    const position = positionOf(name)
    if (position === undefined) continue
    const earlier = unknowns[position].noise
    if (earlier) report.error(name.span, `"${name.name}" already has noise, on line ${earlier.span.line}`)
    else unknowns[position].noise = { value, span }
  }
}

/** Lines that a piecewise model would pass over without a word. */
function warnOfIdleLines({ statements, unread, report }: Document): void {
  const phases = ofKind(statements, 'phase')
  if (phases.length === 0 || unread.length > 0) return
  const noise = ofKind(statements, 'noise').at(0)
  const mark = phases.find((phase) => phase.noise)?.noise
  if (noise && !mark) {
    report.warn(noise.span, 'no phase has noise; mark one, as in "phase caputo noise until 10"')
  }
  if (mark && !noise) report.warn(mark, 'the model has no noise; add a line such as "noise y = 0.1 y"')
  const operator = ofKind(statements, 'operator').at(0)
  if (operator && !operator.clock) {
    report.warn(operator.span, 'each phase names its own operator, so this line has no effect')
  }
}

export function resolvePhases(document: Document, resolver: Resolver, parameters: Parameter[]): Phase[] {
  const positionOf = finder(document, 'parameter', parameters)
  warnOfIdleLines(document)
  return ofKind(document.statements, 'phase').map(({ operator, noise, until, overrides, span }) => {
    const values = new Map<number, Phase['overrides'][number]>()
    for (const { name, value: written } of overrides) {
      const value = resolver.resolve(written, fixed("a phase's parameter"))
      const parameter = positionOf(name)
      if (parameter === undefined) continue
      if (values.has(parameter)) document.report.error(name.span, `"${name.name}" is set twice`)
      values.set(parameter, { parameter, value })
    }
    return {
      operator,
      hasNoise: noise !== undefined,
      until: resolver.resolve(until, fixed('the end of a phase')),
      overrides: [...values.values()],
      span,
    }
  })
}
