/** The `data` and `observe` lines. */
import type { DataSource, Observation } from '../model'
import { finder } from './regimes'
import { ANYWHERE, type Resolver } from './resolver'
import { axesOf } from './space-forms'
import type { Document } from './statements'
import { ofKind } from './syntax'
import { ON_UNKNOWNS } from './templates'

/** Enters every series into the resolver. */
export function resolveData({ statements }: Document, resolver: Resolver): DataSource[] {
  return ofKind(statements, 'data').map(({ name: { name }, file, options, span }, index) => {
    resolver.series.set(name, { index })
    return { name, file, options, span }
  })
}

export function resolveObservations(
  document: Document,
  resolver: Resolver,
  data: DataSource[],
): Observation[] {
  const { statements, declared, report, text } = document
  const positionOf = finder(document, 'data', data)
  return ofKind(statements, 'observe').flatMap(({ value: written, data: series, span }) => {
    if (axesOf(declared).length > 0) {
      report.error(
        span,
        'a model with space cannot be observed, since a series has no place; remove this line',
      )
      return []
    }
    const label = text.slice(written.span.from, written.span.to).replace(/#.*/g, '').replace(/\s+/g, ' ')
    const errorsBefore = report.errorCount
    const value = resolver.resolve(written, ANYWHERE)
    if (positionOf(series) === undefined) return []
    if (
      errorsBefore === 0 &&
      report.errorCount === 0 &&
      !(resolver.templates.dependence(value) & ON_UNKNOWNS)
    )
      report.warn(written.span, `"${label}" holds no unknown, so the solution has no part in this comparison`)
    return [{ label, value, data: series.name, span }]
  })
}
