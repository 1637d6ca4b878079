import type { Model } from '../model'
import { resolveDefinitions } from './definitions'
import { resolveData, resolveObservations } from './measurements'
import { type Finder, finder, resolveNoise, resolvePhases, unknownNamed } from './regimes'
import { didYouMean, inTextOrder, START_OF_TEXT } from './report'
import { FAULT, fixed, Resolver } from './resolver'
import { resolveAxes, resolveConditions } from './space'
import { axesOf } from './space-forms'
import type { Document } from './statements'
import { type Name, ofKind, type Statement, type StatementOf } from './syntax'
import { ON_TIME } from './templates'
import { resolveUnknowns } from './unknowns'

/** The statement of a kind that a model may have once. */
function single<Kind extends Statement['kind']>(
  { statements, report }: Document,
  kind: Kind,
  what: string = kind,
): StatementOf<Kind> | undefined {
  const [first, ...others] = ofKind(statements, kind)
  for (const { span } of others) report.error(span, `the ${what} is already given on line ${first.span.line}`)
  return first
}

function resolveTime(document: Document, resolver: Resolver): Model['time'] {
  const statement = single(document, 'span')
  if (statement) {
    const [start, end] = statement.ends.map((node) => resolver.resolve(node, fixed('the span')))
    return { start, end, span: statement.span }
  }
  const equation = ofKind(document.statements, 'equation').at(0)
  const attempted = document.unread.some(
    (tokens) =>
      tokens[0].text === 't' || (tokens.at(1)?.text === 'in' && !document.declared.has(tokens[0].text)),
  )
  if (!attempted && (equation || document.unread.length > 0)) {
    const at = equation?.left.span ?? document.unread[0][0]
    document.report.error(at, 'the model has no time span; add a line such as "t in [0, 10]"')
  }
  return { start: FAULT, end: FAULT, span: START_OF_TEXT }
}

function resolveNormalization({ statements, report }: Document, resolver: Resolver): Model['normalization'] {
  const normalization: Model['normalization'] = {}
  for (const { operator, value, span } of ofKind(statements, 'normalization')) {
    if (normalization[operator]) report.error(span, `the normalization of ${operator} is already given`)
    const { expand } = resolver.function(['alpha'], value, fixed('a normalization'))
    normalization[operator] = (order) => expand([order])
  }
  return normalization
}

function resolvePlot(document: Document, { unknowns, quantities }: Model): string[] | undefined {
  const { report, declared } = document
  const statement = single(document, 'plot')
  if (!statement) return undefined
  const curves = new Set([
    't',
    ...axesOf(document.declared),
    ...[...unknowns, ...quantities].map(({ name }) => name),
  ])
  if (statement.axes.length > 3) report.error(statement.axes[3].span, 'a plot has at most three axes')
  for (const { name, span } of statement.axes) {
    const isReportedElsewhere = declared.has(name) && report.errorCount > 0
    if (curves.has(name) || isReportedElsewhere) continue
    const fix = report.closest(name, curves)
    report.error(span, didYouMean(`"${name}" is neither an unknown nor a "let" that varies`, fix), fix)
  }
  return statement.axes.map(({ name }) => name)
}

/** The positions of the names on an `infected` or a `fit` line. */
function resolveList(document: Document, names: Name[], positionOf: Finder): number[] {
  const positions = new Set<number>()
  for (const name of names) {
    const position = positionOf(name)
    if (position === undefined) continue
    if (positions.has(position)) document.report.error(name.span, `"${name.name}" is listed twice`)
    positions.add(position)
  }
  return [...positions]
}

function resolveShow(document: Document): Model['show'] {
  const view = single(document, 'view', 'view to show')?.view
  const orders = single(document, 'overlay', 'list of orders to show')?.orders
  return (view ?? orders) && { view, orders }
}

/** The model that a document describes, unless it has errors; those go to the document's report. */
export function assemble(document: Document): Model | undefined {
  const { statements, report } = document
  const isPastLimit = statements.length + document.unread.length === 0 && report.errorCount > 0
  if (isPastLimit) return undefined
  const resolver = new Resolver(document)
  const data = resolveData(document, resolver)
  const { parameters, quantities } = resolveDefinitions(document, resolver)
  const operator = single(document, 'operator')
  const method = single(document, 'method')
  const fit = single(document, 'fit', 'list of parameters to fit')
  const infected = single(document, 'infected', 'list of infected compartments')
  const model: Model = {
    title: single(document, 'title')?.text || undefined,
    notes: ofKind(statements, 'note').map(({ text }) => text),
    sources: ofKind(statements, 'source').map(({ text }) => text),
    parameters,
    unknowns: resolveUnknowns(document, resolver, parameters),
    quantities,
    time: resolveTime(document, resolver),
    axes: resolveAxes(document, resolver),
    conditions: resolveConditions(document, resolver),
    operator: operator?.operator ?? 'caputo',
    clock: operator?.clock && {
      value: resolver.resolve(operator.clock, { what: 'the function after "wrt"', allows: ON_TIME }),
      span: operator.clock.span,
    },
    phases: resolvePhases(document, resolver, parameters),
    data,
    observations: resolveObservations(document, resolver, data),
    fitted: resolveList(document, fit?.names ?? [], finder(document, 'parameter', parameters)),
    normalization: resolveNormalization(document, resolver),
    method: method && {
      id: method.id,
      settings: Object.fromEntries(method.settings.map(({ name, value }) => [name, value])),
      word: method.word,
      written: method.settings,
    },
    show: resolveShow(document),
    warnings: [],
  }
  model.plot = resolvePlot(document, model)
  model.infected = infected && resolveList(document, infected.names, unknownNamed(document, model.unknowns))
  resolveNoise(document, resolver, model.unknowns)
  resolver.placeUnknowns(model.unknowns.map(({ name }) => name))

  if (model.unknowns.length === 0 && report.errorCount === 0) {
    report.error(START_OF_TEXT, 'the model has no equation; write one such as "D^0.5 y = -y"')
  }
  return report.errorCount > 0 ? undefined : { ...model, warnings: inTextOrder(report.mistakes) }
}
