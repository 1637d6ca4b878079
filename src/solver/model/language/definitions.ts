import type { Parameter, Quantity } from '../model'
import { ANYWHERE, fixed, type Resolver } from './resolver'
import type { Document } from './statements'
import { type Name, namesIn, type StatementOf } from './syntax'

type Definition = StatementOf<'param' | 'let'>

const LONGEST_CYCLE_SHOWN = 8

function namesUsedBy(definition: Definition): Name[] {
  const locals = new Set(definition.kind === 'let' ? definition.args.map(({ name }) => name) : [])
  return namesIn(definition.value).filter(({ name }) => !locals.has(name))
}

/** The definitions in the order written, except that each comes after those it uses. Reports cycles. */
function inOrderOfUse(definitions: ReadonlyMap<string, Definition>, { report }: Document): Definition[] {
  const ordered: Definition[] = []
  const path: { definition: Definition; uses: Name[] }[] = []
  const depths = new Map<Definition, number | 'done'>()
  const enter = (definition: Definition): void => {
    depths.set(definition, path.length)
    path.push({ definition, uses: namesUsedBy(definition).reverse() })
  }
  for (const root of definitions.values()) {
    if (!depths.has(root)) enter(root)
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const use = step.uses.pop()
      if (!use) {
        depths.set(step.definition, 'done')
        ordered.push(step.definition)
        path.pop()
        continue
      }
      const used = definitions.get(use.name)
      const depth = used && depths.get(used)
      if (used && depth === undefined) enter(used)
      if (typeof depth !== 'number') continue
      const cycle = path
        .slice(depth, depth + LONGEST_CYCLE_SHOWN)
        .map(({ definition }) => definition.name.name)
      if (path.length - depth > LONGEST_CYCLE_SHOWN) cycle.push('…')
      report.error(
        use.span,
        `"${use.name}" is defined in terms of itself: ${cycle.join(' → ')} → ${use.name}`,
      )
    }
  }
  return ordered
}

/** Enters every `param` and `let` into the resolver. */
export function resolveDefinitions(
  document: Document,
  resolver: Resolver,
): { parameters: Parameter[]; quantities: Quantity[] } {
  const definitions = new Map<string, Definition>()
  for (const statement of document.statements) {
    if (statement.kind !== 'param' && statement.kind !== 'let') continue
    const { name, span } = statement.name
    if (document.declared.get(name)?.span.from === span.from) definitions.set(name, statement)
  }

  const parameters: Parameter[] = []
  for (const definition of inOrderOfUse(definitions, document)) {
    const { name } = definition.name
    if (definition.kind === 'param') {
      const value = resolver.resolve(definition.value, fixed('a parameter'))
      resolver.values.set(name, { op: 'parameter', index: parameters.length })
      parameters.push({ name, value, span: definition.span })
    } else if (definition.args.length > 0) {
      const args = definition.args.map((arg) => arg.name)
      resolver.functions.set(name, resolver.function(args, definition.value, ANYWHERE))
    } else resolver.values.set(name, resolver.resolve(definition.value, ANYWHERE))
  }

  for (const parameter of parameters) {
    const definition = definitions.get(parameter.name)
    if (definition?.kind !== 'param' || !definition.range) continue
    const [low, high] = definition.range.map((end) => resolver.resolve(end, fixed('a range')))
    parameter.range = [low, high]
  }

  const quantities = [...definitions.keys()].flatMap((name) => {
    const value = resolver.values.get(name)
    return value && resolver.templates.dependence(value) ? [{ name, value }] : []
  })
  return { parameters, quantities }
}
