/** The spans of x and y, and the initial and boundary conditions that go with them. */
import type { Condition, ModelAxis } from '../model'
import type { Cursor } from './cursor'
import { didYouMean, fail } from './report'
import { ANYWHERE, fixed, type Resolver } from './resolver'
import { argumentList, axesOf } from './space-forms'
import type { Document } from './statements'
import { nodesIn, ofKind, type Point, type StatementBody, type Syntax } from './syntax'

const isNamed = (node: Syntax | undefined, name: string): boolean =>
  node?.kind === 'name' && node.name === name
const pointsIn = (node: Syntax): Point[] => nodesIn(node).filter((part) => part.kind === 'point')
const isInTime = (node: Syntax): boolean => node.kind === 'derivative' && node.order !== 0

/** Tells an equation from an initial value and from a boundary condition. */
export function classify(cursor: Cursor, left: Syntax, right: Syntax): StatementBody {
  const { declared } = cursor.context
  const time = left.kind === 'point' ? left.args.at(-1) : undefined
  const holdsTime = (node: Syntax): boolean => nodesIn(node).some((part) => isNamed(part, 't'))
  if (left.kind !== 'point' || !time || holdsTime(time)) {
    const isEquation = nodesIn(left).some(isInTime) && left.kind !== 'point'
    const isCondition = !isEquation && [left, right].some((side) => pointsIn(side).length > 0)
    return { kind: isCondition ? 'condition' : 'equation', left, right }
  }
  const { inner, args } = left
  const [name, order] = inner.kind === 'name' ? [inner, 0] : [inner.of, inner.letters ? NaN : inner.order]
  const head = (written: string): string =>
    `${written}(${argumentList(declared, { t: cursor.written(time.span) })})`
  if (typeof order !== 'number' || Number.isNaN(order) || declared.get(name.name)?.kind !== 'unknown') {
    const cause = 'initial values are given for an unknown and its whole derivatives in time'
    fail(inner.span, `${cause}, as in ${head('u_t')} = 0; a boundary condition ends in t`)
  }
  if (!axesOf(declared).every((axis, k) => isNamed(args[k], axis))) {
    const fix = head(cursor.written(inner.span))
    const cause = 'an initial value holds at every place, and a boundary condition at every t'
    fail(left.span, didYouMean(cause, fix), fix)
  }
  return { kind: 'initial', name, order, time, value: right }
}

export function resolveAxes({ statements, declared, report }: Document, resolver: Resolver): ModelAxis[] {
  const names: string[] = axesOf(declared)
  const periodic = ofKind(statements, 'periodic').flatMap(({ axes }) => axes)
  for (const { name, span } of periodic) {
    if (names.includes(name)) continue
    report.error(span, `"${name}" is not a direction in space; those are x and y, given as in "x in [0, 1]"`)
  }
  return axesOf(declared).flatMap((name) => {
    const [first, ...others] = ofKind(statements, 'axis').filter((axis) => axis.name === name)
    for (const { span } of others)
      report.error(span, `the span of ${name} is already given on line ${first.span.line}`)
    if (!first) return []
    if (names[0] !== 'x')
      report.error(first.span, 'the first direction is x; add "x in [0, 1]", or write x for y')
    const [start, end] = first.ends.map((node) => resolver.resolve(node, fixed(`the span of ${name}`)))
    return [{ name, start, end, isPeriodic: periodic.some((axis) => axis.name === name), span: first.span }]
  })
}

export function resolveConditions(document: Document, resolver: Resolver): Condition[] {
  const { statements, declared, report } = document
  const axes = axesOf(declared)
  const placeOf = ({ args, span }: Point): Condition['places'] => {
    if (args.length === 0) return []
    const held = axes.flatMap((name, axis) => (isNamed(args[axis], name) ? [] : [axis]))
    if (held.length === 1 && isNamed(args.at(-1), 't')) {
      const [axis] = held
      return [{ axis, position: resolver.resolve(args[axis], fixed('the place of a boundary condition')) }]
    }
    const example = argumentList(declared, { x: '0' })
    report.error(span, `a boundary condition holds on one whole side at every t, as in u(${example}) = 0`)
    return []
  }
  return ofKind(statements, 'condition').map(({ span, ...sides }) => {
    const written = [sides.left, sides.right]
    const points = written.flatMap(pointsIn)
    if (new Set(points.map(({ args }) => args.length)).size > 1)
      report.error(span, 'a condition holds either on the whole boundary or on one side')
    const [left, right] = written.map((side) => resolver.resolve(side, { ...ANYWHERE, takesPoints: true }))
    return { left, right, places: points.flatMap(placeOf), span }
  })
}
