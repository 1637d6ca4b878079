import { MAX_NESTING } from '../../limits'
import { CLOSERS } from './characters'
import type { Cursor } from './cursor'
import { type Declaration, KIND_NAMES } from './declarations'
import { derivativeAt, type DerivativeForm, isOperatorD } from './derivatives'
import { checkBracketAfter, checkNeighbours } from './misreadings'
import { readPoint } from './points'
import { didYouMean, fail, spanning } from './report'
import { MIXED_DERIVATIVE } from './slopes'
import { type SpaceForm, spaceFormAt, subscripted } from './space-forms'
import type { Chain, Link, Name, Point, Product, Syntax } from './syntax'
import { closingBracket } from './tokens'
import { BUILT_INS, CONNECTIVES, CONSTANTS } from './words'

/**
 * Reads one expression at the cursor. `locals` are a function's arguments. On the left of an equation
 * `D^2 y` is a derivative even if the model has a `D` of its own.
 */
export function readExpression(cursor: Cursor, options: { locals?: string[]; left?: boolean } = {}): Syntax {
  return new ExpressionReader(cursor, new Set(options.locals), options.left ?? false).expression()
}

class ExpressionReader {
  private depth = 0

  constructor(
    private readonly cursor: Cursor,
    private readonly locals: ReadonlySet<string>,
    private readonly onLeft: boolean,
  ) {}

  expression(): Syntax {
    const sum = (): Syntax => this.chain('sum', ['+', '-'], () => this.product())
    const comparison = (): Syntax => this.chain('comparison', ['<', '<=', '>', '>=', '=='], sum)
    return this.chain('logic', ['or'], () => this.chain('logic', ['and'], comparison))
  }

  private chain<const Kind, const Op extends string>(
    kind: Kind,
    ops: Op[],
    operand: () => Syntax,
  ): Syntax | Chain<Kind, Op> {
    const first = operand()
    const rest: Link<Op>[] = []
    for (let op = this.cursor.accept(...ops); op; op = this.cursor.accept(...ops)) {
      rest.push({ op, operand: operand() })
    }
    return rest.length === 0 ? first : { kind, first, rest, span: this.cursor.since(first.span) }
  }

  private product(): Syntax {
    const { cursor } = this
    const first = this.factor()
    const rest: Product['rest'] = []
    for (;;) {
      const op = cursor.accept('*', '/') ?? (this.seesFactor() ? ' ' : undefined)
      if (!op) break
      const touching = cursor.touches
      const operand = this.factor()
      if (op === ' ') checkNeighbours(cursor, rest.at(-1) ?? { op, operand: first }, operand, touching)
      rest.push({ op, operand })
    }
    return rest.length === 0 ? first : { kind: 'product', first, rest, span: cursor.since(first.span) }
  }

  private seesFactor(): boolean {
    const token = this.cursor.peek()
    if (!token) return false
    if (token.kind === 'name') return !CONNECTIVES.has(token.text)
    return token.kind === 'number' || token.text === '√' || CLOSERS.has(token.text)
  }

  /** Every kind of nesting passes through here. */
  private nested(read: () => Syntax): Syntax {
    if (this.depth++ > MAX_NESTING) {
      fail(
        this.cursor.previous,
        `the expression is nested more than ${MAX_NESTING} deep; name a part with "let"`,
      )
    }
    const node = read()
    this.depth--
    return node
  }

  private factor(): Syntax {
    const { cursor } = this
    return this.nested(() => {
      const sign = cursor.accept('-', '+', '√')
      if (sign) {
        const start = cursor.previous
        const inner = this.factor()
        const span = cursor.since(start)
        if (sign !== '√') return { kind: sign === '-' ? 'negation' : 'group', inner, span }
        return {
          kind: 'call',
          callee: { kind: 'name', name: 'sqrt', span: spanning(start) },
          args: [inner],
          span,
        }
      }
      const base = this.primary()
      if (cursor.sees("'")) fail(cursor.since(base.span), "a prime goes straight after an unknown, as in y'")
      if (!cursor.accept('^')) return base
      return { kind: 'power', base, exponent: this.factor(), span: cursor.since(base.span) }
    })
  }

  private primary(): Syntax {
    const { cursor } = this
    const token = cursor.peek()
    if (token?.kind !== 'name' || CONNECTIVES.has(token.text)) return this.atom()
    const form = derivativeAt(cursor.tokens, cursor.position, (name) => this.kindOf(name) !== undefined)
    if (form && this.isDerivative(form)) return this.derivative(form)
    const inSpace =
      !this.locals.has(token.text) && spaceFormAt(cursor.tokens, cursor.position, cursor.context.declared)
    if (inSpace) return this.spaceDerivative(inSpace)
    if (!this.kindOf(token.text)) this.rejectMalformedDerivative()
    return this.named(cursor.name('a name'))
  }

  /** A number, a bare name or a bracket. */
  private atom(): Syntax {
    const { cursor } = this
    const token = cursor.peek()
    if (token?.kind === 'number') {
      cursor.position++
      if (!Number.isFinite(Number(token.text))) fail(token, `${token.text} is too large a number`)
      return { kind: 'number', text: token.text, span: spanning(token) }
    }
    if (token?.kind === 'name' && !CONNECTIVES.has(token.text)) return cursor.name('a name')
    if (!token || !CLOSERS.has(token.text)) return cursor.unexpected('a value')
    cursor.position++
    const inner = this.expression()
    cursor.close(token)
    return { kind: 'group', inner, span: cursor.since(token) }
  }

  private kindOf(name: string): Declaration['kind'] | 'local' | undefined {
    return this.locals.has(name) ? 'local' : this.cursor.context.declared.get(name)?.kind
  }

  private isDerivative(form: DerivativeForm): boolean {
    const { cursor } = this
    const head = cursor.tokens[cursor.position]
    const ofUnknown = this.kindOf(form.of.name) === 'unknown'
    if (form.notation === 'prime') return ofUnknown || form.of.name === head.text
    if (!this.kindOf(head.text)) return true
    if (!ofUnknown || 'whole' in form.order) return ofUnknown

    const isWhole = /^-?\d+$/.test(cursor.tokens[form.order.at].text)
    if (this.onLeft && (!isWhole || cursor.position === 0)) return true
    const isPower = isWhole && !this.onLeft
    const span = spanning(head, cursor.tokens[form.next - 1])
    const reading = isPower ? `a power of D times ${form.of.name}` : `a derivative of ${form.of.name}`
    const hint = isPower ? 'a derivative goes on the left' : 'a product needs "*"'
    cursor.context.report.warn(span, `"${cursor.written(span)}" is read as ${reading}; ${hint}`)
    return !isPower
  }

  private derivative(form: DerivativeForm): Syntax {
    const { cursor } = this
    const start = cursor.tokens[cursor.position]
    const kind = this.kindOf(form.of.name)
    if (form.of.name === 't') fail(form.of.span, '"t" is time, not an unknown')
    if (!kind && subscripted(form.of.name, cursor.context.declared)) fail(form.of.span, MIXED_DERIVATIVE)
    if (kind && kind !== 'unknown' && kind !== 'faulty') {
      const what = kind === 'local' ? 'an argument' : KIND_NAMES[kind]
      const runsOn = 'at' in form.order && cursor.tokens.at(form.next)?.kind === 'name'
      const hint = runsOn ? '; put a longer order in brackets, as in D^(2 alpha) y' : ''
      fail(form.of.span, `"${form.of.name}" is ${what}, and only an unknown has derivatives${hint}`)
    }
    const order = 'whole' in form.order ? form.order.whole : this.order(form.order.at)
    cursor.position = form.next
    const { of, notation } = form
    return this.withArguments({ kind: 'derivative', of, order, notation, span: cursor.since(start) }, of)
  }

  private spaceDerivative({ of, letters, notation, next }: SpaceForm): Syntax {
    const { cursor } = this
    const start = cursor.tokens[cursor.position]
    cursor.position = next
    const span = cursor.since(start)
    if (letters.includes('t')) fail(span, MIXED_DERIVATIVE)
    if (of) return this.withArguments({ kind: 'derivative', of, order: 0, letters, notation, span }, of)
    if (!CLOSERS.has(cursor.peek()?.text ?? '')) cursor.unexpected('an unknown or a bracket')
    const inner = this.atom()
    return [...letters].reduce((arg: Syntax, letter): Syntax => {
      const callee: Name = { kind: 'name', name: `∂${letter}`, span }
      return { kind: 'call', callee, args: [arg], span: cursor.since(start) }
    }, inner)
  }

  private order(at: number): Syntax {
    const { cursor } = this
    cursor.position = at
    if (!cursor.accept('-')) return this.atom()
    return { kind: 'negation', inner: this.atom(), span: cursor.since(cursor.tokens[at]) }
  }

  private rejectMalformedDerivative(): void {
    const { cursor } = this
    const head = cursor.tokens[cursor.position]
    const next = cursor.peek(1)
    if (isOperatorD(cursor.tokens, cursor.position)) {
      fail(head, 'a derivative is an order and then one unknown, as in D^alpha y or D^(1/2) y')
    }
    if (head.text === 'D' && next && this.kindOf(next.text) === 'unknown') {
      fail(
        spanning(head, next),
        `"D" needs an order, as in D^alpha ${next.text}; a first derivative is ${next.text}'`,
      )
    }
    if (head.text === '∂') fail(head, 'write a derivative as ∂u/∂t, ∂²u/∂x² or D^alpha u')
    if (head.text === 'd' && next?.text === '^') {
      fail(head, 'write a whole derivative as d^2y/dt^2, and a fractional one as D^alpha y')
    }
  }

  /** Reads the `(t)` of `y(t)`, or the `(0, t)` of `u(0, t)`. */
  private withArguments(inner: Point['inner'], name: Name): Syntax {
    const { cursor } = this
    const point = readPoint(cursor, inner, () => this.expression())
    if (point) return point
    if (cursor.sees('(', 't', ')')) cursor.position += 3
    else if (cursor.sees('(') && cursor.touches) checkBracketAfter(cursor, name)
    return { ...inner, span: cursor.since(inner.span) }
  }

  private named(name: Name): Syntax {
    const { cursor } = this
    const kind = this.kindOf(name.name)
    const isFunction = kind === 'function' || (!kind && BUILT_INS.has(name.name))
    if (isFunction) return this.application(name)
    // As with a parameter, `n (1 - y)` is a product.
    if (kind === 'data' && cursor.sees('(') && (cursor.touches || cursor.sees('(', 't', ')')))
      return this.call(name)
    if (kind === 'unknown' || (kind === 'let' && cursor.touches)) return this.withArguments(name, name)
    if (cursor.sees('(')) {
      const isUndeclared = kind === 'faulty' || (!kind && name.name !== 't' && !CONSTANTS.has(name.name))
      if (isUndeclared) return this.call(name)
      if (kind && kind !== 'axis' && cursor.touches) checkBracketAfter(cursor, name)
    }
    return { ...name, span: cursor.since(name.span) }
  }

  /** `sin(t)` or `sin^2(t)`. */
  private application(callee: Name): Syntax {
    const { cursor } = this
    const seesBracket = (ahead: number): boolean => CLOSERS.has(cursor.peek(ahead)?.text ?? '')
    if (seesBracket(0)) return this.call(callee)
    if (cursor.sees('^') && cursor.peek(1)?.kind === 'number' && seesBracket(2)) {
      cursor.position++
      const exponent = this.atom()
      return { kind: 'power', base: this.call(callee), exponent, span: cursor.since(callee.span) }
    }
    const cause = `"${callee.name}" is a function and needs its argument in brackets`
    if (callee.name === 'gamma') fail(callee.span, `${cause}; for a parameter, add "param gamma = …"`)
    if (!this.seesFactor()) fail(callee.span, cause)
    let argument = this.factor().span
    if (cursor.touches && this.seesFactor()) argument = spanning(argument, this.factor().span)
    const fix = `${callee.name}(${cursor.written(argument)})`
    return fail(cursor.since(callee.span), didYouMean(cause, fix), fix)
  }

  /** Whether an `if(…)` stands here, and is all that is left of the call around it. */
  private seesElseIf(): boolean {
    const { tokens, position } = this.cursor
    if (!this.cursor.sees('if', '(') || this.kindOf('if')) return false
    return tokens.at(closingBracket(tokens, position + 1) + 1)?.text === ')'
  }

  /** A chain of else-ifs is read in a loop, so its length does not count as nesting. */
  private call(first: Name): Syntax {
    const { cursor } = this
    const open = [{ callee: first, opener: cursor.tokens[cursor.position++], args: [] as Syntax[] }]
    for (let goesOn = !cursor.sees(')'); goesOn;) {
      const { callee, args } = open[open.length - 1]
      if (callee.name === 'if' && args.length === 2 && this.seesElseIf()) {
        open.push({ callee: cursor.name('if'), opener: cursor.tokens[cursor.position++], args: [] })
      } else {
        args.push(this.expression())
        goesOn = cursor.accept(',') !== undefined
      }
    }
    const closed = open.reduceRight((inner: Syntax[], { callee, opener, args }): Syntax[] => {
      const token = cursor.peek()
      if (callee.name === 'if' && token?.text === '=')
        fail(token, didYouMean('"=" does not compare', '=='), '==')
      cursor.close(opener)
      return [{ kind: 'call', callee, args: [...args, ...inner], span: cursor.since(callee.span) }]
    }, [])
    return closed[0]
  }
}
