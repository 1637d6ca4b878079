import { evaluator } from '../evaluate'
import { containing, type Expr, postOrder, type UnknownRef } from '../expression'
import { initialLabel } from '../labels'
import type { Parameter, Unknown } from '../model'
import { KIND_NAMES } from './declarations'
import { didYouMean } from './report'
import { ANYWHERE, FAULT, fixed, type Resolver } from './resolver'
import { argumentList, axesOf } from './space-forms'
import type { Document } from './statements'
import { type Name, namesIn, ofKind, type StatementOf, withPrimes } from './syntax'
import { ON_DATA, ON_SPACE, ON_TIME } from './templates'

interface Candidate {
  statement: StatementOf<'equation'>
  equation: Unknown['equation']
  /** The unknowns that it could define, the likeliest first. */
  names: string[]
}

function resolveEquations(document: Document, resolver: Resolver, parameters: Parameter[]): Candidate[] {
  const values: number[] = []
  const evaluate = evaluator({ parameters: values })
  for (const { value } of parameters) values.push(evaluate(value))
  const orderOf = ({ order }: UnknownRef): number => {
    if (!order) return 0
    return 'whole' in order ? order.whole : evaluate(order.fractional)
  }
  const holdsDerivative = containing((node) => node.op === 'unknown' && node.order !== undefined)
  const differentiated = (side: Expr): string[] =>
    postOrder([side], { has: (node) => !holdsDerivative(node) })
      .filter((node) => node.op === 'unknown')
      .sort((a, b) => orderOf(b) - orderOf(a))
      .flatMap((ref) => resolver.refs.get(ref) ?? [])

  return ofKind(document.statements, 'equation').map((statement) => {
    const [left, right] = [statement.left, statement.right].map((side) => resolver.resolve(side, ANYWHERE))
    const names = [...new Set([...differentiated(left), ...differentiated(right)])]
    return { statement, equation: { left, right, span: statement.span }, names }
  })
}

/** Gives each equation its likeliest free unknown. Those with the fewest to choose from go first. */
function matchEquations(candidates: Candidate[], document: Document): Map<string, Candidate> {
  const { report, declared } = document
  const inDoubt = namesInDoubt(document, [])
  const owners = new Map<string, Candidate>()
  const holdsFault = containing((node) => node === FAULT)
  for (const candidate of candidates.toSorted((a, b) => a.names.length - b.names.length)) {
    const { names, equation, statement } = candidate
    const free = names.find((name) => !owners.has(name))
    if (free !== undefined) owners.set(free, candidate)
    else if (names.length > 0) {
      const line = owners.get(names[0])?.equation.span.line
      report.error(statement.left.span, `"${names[0]}" already has an equation, on line ${line}`)
    } else if (!holdsFault(equation.left) && !holdsFault(equation.right)) {
      const [first]: (Name | undefined)[] = namesIn(statement.left)
      const kind = first && declared.get(first.name)?.kind
      if (first && kind && kind !== 'unknown' && inDoubt.has(first.name)) continue
      const hint =
        first && kind && kind !== 'unknown'
          ? `"${first.name}" is already ${KIND_NAMES[kind]}`
          : 'an initial value is written as y(0) = 1, and a formula as "let z = …"'
      const inSpace = ` in time; a boundary condition names its place, as in u(${argumentList(declared, { x: '0' })}) = 0`
      report.error(
        equation.span,
        `this equation holds no derivative${axesOf(declared).length > 0 ? inSpace : `; ${hint}`}`,
      )
    }
  }
  return owners
}

/** Names in lines that have a mistake already. What seems missing for them may stand in those lines. */
function namesInDoubt(document: Document, unmatched: Candidate[]): Set<string> {
  const names = new Set<string>()
  for (const tokens of document.unread) {
    if (tokens[0].text === 'param' || tokens[0].text === 'let') continue
    for (const { text } of tokens) {
      if (text === '=') break
      names.add(text).add(text.replace(/^d|_t+$/, ''))
    }
  }
  for (const { statement } of unmatched) for (const { name } of namesIn(statement.left)) names.add(name)
  return names
}

/** The unknowns with their equations, initial values and exact solutions. */
export function resolveUnknowns(document: Document, resolver: Resolver, parameters: Parameter[]): Unknown[] {
  const { statements, declared, report, text } = document
  const axes = axesOf(declared)
  const candidates = resolveEquations(document, resolver, parameters)
  const owners = matchEquations(candidates, document)
  const unknowns = new Map(
    [...owners]
      .sort(([, a], [, b]) => a.equation.span.from - b.equation.span.from)
      .map(([name, { equation }]): [string, Unknown] => [name, { name, equation, initial: [] }]),
  )

  for (const { name, order, span, ...written } of ofKind(statements, 'initial')) {
    const time = resolver.resolve(written.time, fixed('an initial time'))
    const value = resolver.resolve(written.value, {
      what: 'an initial value',
      allows: ON_DATA | (axes.length > 0 ? ON_SPACE | ON_TIME : 0),
    })
    const initial = unknowns.get(name.name)?.initial ?? []
    const earlier = initial.at(order)
    const label = withPrimes(name.name, order)
    if (earlier) report.error(span, `${label} already has an initial value, on line ${earlier.span.line}`)
    while (initial.length < order) initial.push(undefined)
    initial[order] ??= { time, value, span }
  }

  for (const { name, value } of ofKind(statements, 'exact')) {
    const exact = resolver.resolve(value, { what: 'an exact solution', allows: ON_TIME | ON_SPACE | ON_DATA })
    const unknown = unknowns.get(name.name)
    if (unknown?.exact) report.error(name.span, `"${name.name}" already has an exact solution`)
    else if (unknown) unknown.exact = exact
    else if (declared.get(name.name)?.kind !== 'unknown') {
      const fix = report.closest(name.name, unknowns.keys())
      report.error(name.span, didYouMean(`"${name.name}" is not an unknown`, fix), fix)
    }
  }

  const matched = new Set(owners.values())
  const inDoubt = namesInDoubt(
    document,
    candidates.filter((candidate) => !matched.has(candidate)),
  )
  const unstarted = new Set(
    [...unknowns.values()]
      .filter(({ name, initial }) => !initial[0] && !inDoubt.has(name))
      .map(({ name }) => name),
  )
  for (const [name, { kind, span }] of declared) {
    if (kind !== 'unknown' || unknowns.has(name) || inDoubt.has(name)) continue
    const fix = report.closest(name, unstarted)
    if (fix) unstarted.delete(fix)
    const hint = fix ? '' : `; add one, as in "D^alpha ${name} = …"`
    report.error(span, didYouMean(`"${name}" has no equation${hint}`, fix), fix)
  }
  const start = ofKind(statements, 'span').at(0)?.ends[0].span
  const startText = start ? text.slice(start.from, start.to) : '0'
  for (const [name, { statement }] of owners) {
    if (!unstarted.has(name)) continue
    report.error(
      statement.left.span,
      `"${name}" has no initial value; add "${initialLabel(name, 0, axes, startText)} = …"`,
    )
  }
  return [...unknowns.values()]
}
