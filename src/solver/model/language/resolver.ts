import type { Span } from '../../errors'
import { MAX_EXPANDED_NODES } from '../../limits'
import { apply, constant, type Expr, ONE, TIME, type TimeOrder, type UnknownRef } from '../expression'
import type { SeriesRef } from '../series'
import type { Context } from './cursor'
import { didYouMean } from './report'
import { slopeAlong } from './slopes'
import { AXES, axesOf, type AxisName, subscripted } from './space-forms'
import { suggestion } from './suggestion'
import type { Call, Derivative, Name, Syntax } from './syntax'
import { ON_ARGUMENTS, ON_DATA, ON_SPACE, ON_TIME, ON_UNKNOWNS, Templates } from './templates'
import { BUILT_INS, CONSTANTS, SLOPES } from './words'

/** Where an expression stands, which decides what it may use. */
export interface Site {
  /** For messages: "an initial value". */
  what: string
  /** The `ON_…` bits that it may depend on. */
  allows: number
  locals?: ReadonlyMap<string, Expr>
  /** Whether `u(0, t)` may stand here. */
  takesPoints?: boolean
}

export const ANYWHERE: Site = {
  what: 'an expression',
  allows: ON_TIME | ON_SPACE | ON_UNKNOWNS | ON_ARGUMENTS | ON_DATA,
}
export const fixed = (what: string): Site => ({ what, allows: 0 })

interface UserFunction {
  args: string[]
  body: Expr
  expand: (args: readonly Expr[]) => Expr
}

/** An unknown's position is known only once every equation has been read; it is then written into these. */
export interface OpenRef {
  op: 'unknown'
  index: number
  order?: TimeOrder
  space?: readonly [number, number]
}

/** Stands in for what could not be resolved. A model that holds it is never handed out. */
export const FAULT = constant(NaN)

const COORDINATES: Record<AxisName, Expr> = {
  x: { op: 'variable', name: 'x' },
  y: { op: 'variable', name: 'y' },
}

/** A search for a likely fix looks at every name, so only this many are made. */
const MOST_SUGGESTIONS = 100

/** As a balanced tree, which keeps the search for the switches of many arguments short. */
function pairwise(op: 'min' | 'max', args: Expr[]): Expr {
  if (args.length === 1) return args[0]
  const half = Math.ceil(args.length / 2)
  return apply(op, pairwise(op, args.slice(0, half)), pairwise(op, args.slice(half)))
}

/** Turns syntax into expressions. Parameters and lets must be entered before their first use. */
export class Resolver {
  readonly templates = new Templates()
  readonly values = new Map<string, Expr>()
  readonly functions = new Map<string, UserFunction>()
  readonly series = new Map<string, SeriesRef>()
  /** The name behind each reference to an unknown or its derivatives. */
  readonly refs = new Map<OpenRef, string>()
  private readonly refsByName = new Map<string, Map<number | string | Expr, OpenRef>>()
  private readonly numbers = new Map<number, Expr>()
  private readonly suggestions = new Map<string, string | undefined>()
  private readonly slopes = AXES.map((axis) =>
    slopeAlong(axis, (ref, space) => this.ref(this.refs.get(ref) ?? '', 0, space)),
  )

  constructor(private readonly context: Context) {}

  resolve(node: Syntax, site: Site): Expr {
    const part = (inner: Syntax): Expr => this.resolve(inner, site)
    switch (node.kind) {
      case 'number':
        return this.number(Number(node.text))
      case 'name':
        return this.permitted(this.lookUp(node, site), node, site)
      case 'derivative':
        return this.derivative(node, site)
      case 'point':
        if (site.takesPoints) return part(node.inner)
        return this.refused(node.span, `${site.what} cannot use a value at another place or time`)
      case 'call':
        return this.calls(node, site)
      case 'group':
        return part(node.inner)
      case 'negation':
        return this.negated(part(node.inner))
      case 'power': {
        const [base, exponent] = [part(node.base), part(node.exponent)]
        return base === this.number(Math.E) ? apply('exp', exponent) : apply('pow', base, exponent)
      }
      case 'sum': {
        const first = part(node.first)
        const rest = node.rest.map(({ op, operand }) =>
          op === '-' ? this.negated(part(operand)) : part(operand),
        )
        return { op: 'add', args: [first, ...rest] }
      }
      case 'product':
        return node.rest.reduce(
          (left, { op, operand }) => apply(op === '/' ? 'div' : 'mul', left, part(operand)),
          part(node.first),
        )
      case 'logic':
        return node.rest.reduce((left, { op, operand }) => apply(op, left, part(operand)), part(node.first))
      case 'comparison': {
        const sides = [node.first, ...node.rest.map((link) => link.operand)].map(part)
        return node.rest
          .map(({ op }, k) => apply(op, sides[k], sides[k + 1]))
          .reduce((all, next) => apply('and', all, next))
      }
    }
  }

  /** Resolves a function's body; `args` hide the model's names of the same spelling. */
  function(args: string[], value: Syntax, site: Site): UserFunction {
    const locals = new Map(args.map((name, k) => [name, this.templates.slot(k)]))
    const body = this.resolve(value, { ...site, allows: site.allows | ON_ARGUMENTS, locals })
    return { args, body, expand: this.templates.define(body) }
  }

  /** Writes each unknown's position into its references. Nothing may be resolved afterwards. */
  placeUnknowns(names: string[]): void {
    const positions = new Map(names.map((name, index) => [name, index]))
    for (const [ref, name] of this.refs) ref.index = positions.get(name) ?? -1
  }

  private number(value: number): Expr {
    const node = this.numbers.get(value) ?? constant(value)
    this.numbers.set(value, node)
    return node
  }

  private negated(value: Expr): Expr {
    return value.op === 'number' ? this.number(0 - value.value) : apply('neg', value)
  }

  private ref(name: string, order: number | Expr, space?: UnknownRef['space']): Expr {
    const known = this.refsByName.get(name) ?? new Map<number | string | Expr, OpenRef>()
    const key = space?.join() ?? order
    const ref = known.get(key) ?? {
      op: 'unknown',
      index: -1,
      ...(space && { space }),
      ...(order !== 0 && { order: typeof order === 'number' ? { whole: order } : { fractional: order } }),
    }
    this.refsByName.set(name, known.set(key, ref))
    this.refs.set(ref, name)
    return ref
  }

  private refused(span: Span, message: string): Expr {
    this.context.report.error(span, message)
    return FAULT
  }

  private inSpace(value: Expr, letters: string, span: Span): Expr {
    for (const letter of letters) {
      if (this.context.declared.get(letter)?.kind !== 'axis')
        return this.refused(span, `the model has no direction ${letter}; add "${letter} in [0, 1]"`)
      if (value === FAULT) break
      const slope = this.slopes[letter === 'x' ? 0 : 1](value)
      if (typeof slope === 'string') return this.refused(span, slope)
      value = slope
    }
    return value
  }

  private lookUp(node: Name, site: Site): Expr {
    const { name } = node
    const value = site.locals?.get(name) ?? this.values.get(name)
    if (value) return value
    const series = this.series.get(name)
    if (series) return { op: 'series', args: [site.locals?.get('t') ?? TIME], series }
    const declaration = this.context.declared.get(name)
    if (declaration?.kind === 'axis') return COORDINATES[name === 'x' ? 'x' : 'y']
    if (declaration) return declaration.kind === 'unknown' ? this.ref(name, 0) : FAULT
    if (name === 't') return TIME
    const number = CONSTANTS.get(name)
    return number === undefined ? this.undeclared(node, site, 'name') : this.number(number)
  }

  private permitted(value: Expr, { name, span }: Name, site: Site, ignored = 0): Expr {
    const barred = this.templates.dependence(value) & ~site.allows & ~ignored
    if (!barred) return value
    let cause = `"${name}", which depends on ${barred & ON_UNKNOWNS ? 'the unknowns' : barred & ON_TIME ? 't' : barred & ON_DATA ? 'data' : 'space'}`
    if (value.op === 'variable' && name === value.name) cause = name
    else if (this.context.declared.get(name)?.kind === 'unknown') cause = `the unknown "${name}"`
    else if (barred & ON_DATA && this.series.has(name)) cause = `the series "${name}"`
    else if (barred === ON_ARGUMENTS) cause = `the argument "${name}"`
    const axes = site.allows & ON_SPACE ? axesOf(this.context.declared) : []
    const allowed = `${site.allows & ON_TIME ? [...axes, 't'].join(', ') : 'numbers'} and parameters`
    this.context.report.error(span, `${site.what} may use only ${allowed}, not ${cause}`)
    return FAULT
  }

  private derivative({ of, order, letters = '', span }: Derivative, site: Site): Expr {
    const orderSite = { ...fixed('an order'), locals: site.locals }
    const resolved = typeof order === 'number' ? order : this.resolve(order, orderSite)
    const kind = this.context.declared.get(of.name)?.kind
    if (kind === 'unknown')
      return this.inSpace(this.permitted(this.ref(of.name, resolved), of, site), letters, span)
    if (!kind) this.context.report.error(of.span, `"${of.name}" is not an unknown: no equation defines it`)
    return FAULT
  }

  /** Calls that end in a call, as a long chain of else-ifs does, are resolved in a loop. */
  private calls(outermost: Call, site: Site): Expr {
    const chain = [outermost]
    for (let last = outermost.args.at(-1); last?.kind === 'call'; last = last.args.at(-1)) chain.push(last)
    const args = chain.map((node, k) =>
      (k + 1 < chain.length ? node.args.slice(0, -1) : node.args).map((arg) => this.resolve(arg, site)),
    )
    return chain.reduceRight(
      (inner: Expr[], node, k) => [this.call(node, [...args[k], ...inner], site)],
      [],
    )[0]
  }

  private call(node: Call, args: Expr[], site: Site): Expr {
    const { callee } = node
    const { declared, report, text } = this.context
    const miscounted = (usage: string): Expr => {
      const count = `${args.length} argument${args.length === 1 ? '' : 's'}`
      report.error(node.span, `"${callee.name}" is given ${count}; write it as ${usage}`)
      return FAULT
    }

    const series = this.series.get(callee.name)
    if (series) {
      if (args.length !== 1) return miscounted(`${callee.name}(t)`)
      return this.permitted({ op: 'series', args, series }, callee, site)
    }
    if (declared.has(callee.name) && text[callee.span.from] !== '√') {
      const own = this.functions.get(callee.name)
      if (!own || this.permitted(own.body, callee, site, ON_ARGUMENTS) === FAULT) return FAULT
      if (args.length !== own.args.length) return miscounted(`${callee.name}(${own.args.join(', ')})`)
      const shifted = ['t', ...axesOf(declared)].find((name) => {
        const given = node.args[own.args.indexOf(name)]
        return given && !(given.kind === 'name' && given.name === name)
      })
      if (shifted && this.templates.dependence(own.body) & ON_UNKNOWNS) {
        const what = shifted === 't' ? 'delays' : 'shifts'
        const cause = `"${callee.name}" reads an unknown, which is known only at ${shifted}`
        return this.refused(node.span, `${cause}; ${what} are not supported`)
      }
      return this.expand(own, args, node)
    }
    const letters = SLOPES.get(callee.name)
    if (letters)
      return args.length === 1 ? this.inSpace(args[0], letters, node.span) : miscounted(`${callee.name}(u^2)`)
    const builtIn = BUILT_INS.get(callee.name)
    if (!builtIn) return this.undeclared(callee, site, text[callee.span.to] === '(' ? 'function' : 'name')
    const { op, arity, usage } = builtIn
    if (args.length < arity[0] || args.length > arity[1]) return miscounted(usage)
    if (op === 'min' || op === 'max') return pairwise(op, args)
    return op === 'ml' && args.length === 2 ? apply(op, args[0], ONE, args[1]) : { op, args }
  }

  private expand(own: UserFunction, args: Expr[], { span }: Call): Expr {
    if (this.templates.size > MAX_EXPANDED_NODES) return FAULT
    const value = own.expand(args)
    if (this.templates.size <= MAX_EXPANDED_NODES) return value
    this.context.report.error(
      span,
      `the model's functions expand to more than ${MAX_EXPANDED_NODES} operations`,
    )
    return FAULT
  }

  private undeclared({ name, span }: Name, site: Site, what: 'name' | 'function'): Expr {
    const axis = subscripted(name, this.context.declared)?.[1].replaceAll('t', '')[0]
    if (axis)
      return this.refused(span, `unknown name "${name}"; for a derivative in space add "${axis} in [0, 1]"`)
    const key = `${what} ${name}`
    if (!this.suggestions.has(key) && this.suggestions.size < MOST_SUGGESTIONS) {
      const own = [...(site.locals?.keys() ?? []), ...this.context.declared.keys()]
      this.suggestions.set(key, suggestion(name, own, what === 'function'))
    }
    const fix = this.suggestions.get(key)
    const hint = fix === undefined && what === 'name' ? `; define it, as in "param ${name} = 1"` : ''
    this.context.report.error(span, didYouMean(`unknown ${what} "${name}"${hint}`, fix), fix)
    return FAULT
  }
}
