import { type MethodSetting, OPERATORS, VIEWS } from '../model'
import { bracketStep } from './characters'
import { readChoice, readWord } from './choices'
import { type Context, Cursor } from './cursor'
import { readData } from './data-line'
import { declare, definedName, intendedKeyword, keywordOf } from './declarations'
import { afterArguments, derivativeAt, initialValueAt } from './derivatives'
import { excessOf } from './excess'
import { readExpression } from './expressions'
import { rejectPlaceless, seesArguments } from './points'
import { didYouMean, fail, Report, spanning } from './report'
import { classify } from './space'
import { spaceFormAt } from './space-forms'
import type { Interval, Statement, StatementBody, Syntax } from './syntax'
import { hasSymbol, scan, type Token } from './tokens'
import type { Keyword } from './words'

/** A model's text as statements. Those that could not be read are left as tokens. */
export interface Document extends Context {
  statements: Statement[]
  unread: Token[][]
}

function readValue(cursor: Cursor, locals?: string[]): Syntax {
  cursor.expect('=')
  return readExpression(cursor, { locals })
}

function readInterval(cursor: Cursor): Interval {
  cursor.expect('[', ', as in [0, 1]')
  const opener = cursor.previous
  const start = readExpression(cursor)
  cursor.expect(',', ' and the other end')
  const end = readExpression(cursor)
  cursor.close(opener)
  return [start, end]
}

/** A word, a number or a fraction. */
function readSetting(cursor: Cursor): number | string {
  if (cursor.peek()?.kind === 'name') return readWord(cursor, 'a value')
  const readNumber = (): number => {
    const sign = cursor.accept('-', '+') === '-' ? -1 : 1
    if (cursor.peek()?.kind !== 'number') cursor.unexpected('a number or a word')
    return sign * Number(cursor.tokens[cursor.position++].text)
  }
  let value = readNumber()
  if (cursor.accept('^')) value = Math.sign(value) * Math.abs(value) ** readNumber()
  if (cursor.accept('/')) value /= readNumber()
  return Number.isFinite(value) ? value : fail(cursor.previous, 'a setting must be a finite number')
}

/** The end of a phase. It is read apart from what follows, since a product would take in `with`. */
function readUntil(cursor: Cursor): Syntax {
  const { tokens, context } = cursor
  const isOwnName = (at: number): boolean => context.declared.has('with') && tokens.at(at + 2)?.text !== '='
  const end = tokens.findIndex(({ text }, at) => text === 'with' && !isOwnName(at))
  const head = new Cursor(end < 0 ? tokens : tokens.slice(0, end), context)
  head.position = cursor.position
  const until = readExpression(head)
  cursor.position = head.position
  return until
}

function readPhase(cursor: Cursor): StatementBody {
  const operator = readChoice(cursor, OPERATORS)
  const noise = cursor.accept('noise') && spanning(cursor.previous)
  cursor.expect('until', ' and the time at which the phase ends')
  const until = readUntil(cursor)
  if (cursor.sees('=') || cursor.sees(',')) cursor.unexpected('"with" before the parameters')
  const overrides = cursor.accept('with')
    ? cursor.list(() => ({ name: cursor.name('the name of a parameter'), value: readValue(cursor) }))
    : []
  return { kind: 'phase', operator, noise, until, overrides }
}

function readShow(cursor: Cursor): StatementBody {
  const view = readChoice(cursor, [...VIEWS, 'orders'] as const)
  if (view !== 'orders') return { kind: 'view', view }
  const orders = cursor.list(() => {
    const start = cursor.peek() ?? cursor.previous
    const order = cursor.peek()?.kind === 'name' ? undefined : readSetting(cursor)
    if (typeof order === 'number' && order > 0) return order
    return fail(start, 'an order to show is a positive number, as in "show orders 0.7, 0.8"')
  })
  return { kind: 'overlay', orders }
}

const freeText =
  (kind: 'title' | 'note' | 'source') =>
  (cursor: Cursor): StatementBody => {
    if (cursor.peek()?.kind !== 'text') cursor.unexpected('a space and some text')
    return { kind, text: cursor.tokens[cursor.position++].text }
  }

/** How to read what follows each keyword. */
const READERS: Record<Keyword, (cursor: Cursor) => StatementBody> = {
  title: freeText('title'),
  note: freeText('note'),
  source: freeText('source'),
  param(cursor) {
    const name = cursor.name('the name of the parameter')
    const value = readValue(cursor)
    return { kind: 'param', name, value, range: cursor.accept('in') && readInterval(cursor) }
  },
  let(cursor) {
    const name = cursor.name('a name')
    const args = cursor.accept('(') ? cursor.list(() => cursor.name('the name of an argument')) : []
    if (args.length > 0) cursor.expect(')')
    const locals = args.map((arg) => arg.name)
    const seen = new Set<string>()
    const repeated = args.find((arg) => seen.size === seen.add(arg.name).size)
    if (repeated) fail(repeated.span, `"${name.name}" has two arguments called "${repeated.name}"`)
    return { kind: 'let', name, args, value: readValue(cursor, locals) }
  },
  exact(cursor) {
    const name = cursor.name('the name of an unknown')
    cursor.position = afterArguments(cursor.tokens, cursor.position)
    return { kind: 'exact', name, value: readValue(cursor) }
  },
  operator(cursor) {
    const operator = readChoice(cursor, OPERATORS)
    const word = spanning(cursor.previous)
    if (!cursor.accept('wrt')) return { kind: 'operator', operator, word }
    if (operator !== 'caputo') fail(cursor.previous, `"wrt" goes with caputo only, not with ${operator}`)
    return { kind: 'operator', operator, word, clock: readExpression(cursor) }
  },
  normalization(cursor) {
    const operator = readChoice(cursor, ['cf', 'abc'] as const)
    return { kind: 'normalization', operator, value: readValue(cursor, ['alpha']) }
  },
  method(cursor) {
    const start = cursor.peek() ?? cursor.previous
    const id = readWord(cursor, 'the name of a method')
    const word = cursor.since(start)
    const settings: MethodSetting[] = []
    const names = new Set<string>()
    if (cursor.peek()) {
      cursor.expect('with', ' before the settings')
      cursor.list(() => {
        const nameStart = cursor.peek() ?? cursor.previous
        const name = readWord(cursor, 'the name of a setting')
        const nameSpan = cursor.since(nameStart)
        if (names.has(name)) fail(cursor.previous, `"${name}" is set twice`)
        names.add(name)
        cursor.expect('=')
        const valueStart = cursor.peek() ?? cursor.previous
        settings.push({ name, nameSpan, value: readSetting(cursor), valueSpan: cursor.since(valueStart) })
      })
    }
    return { kind: 'method', id, word, settings }
  },
  plot: (cursor) => ({ kind: 'plot', axes: cursor.list(() => cursor.name('the name of an axis')) }),
  noise: (cursor) => ({
    kind: 'noise',
    name: cursor.name('the name of an unknown'),
    value: readValue(cursor),
  }),
  phase: readPhase,
  infected: (cursor) => ({
    kind: 'infected',
    names: cursor.list(() => cursor.name('the name of an unknown')),
  }),
  periodic: (cursor) => ({ kind: 'periodic', axes: cursor.list(() => cursor.name('x or y')) }),
  show: readShow,
  data: readData,
  observe(cursor) {
    const value = readExpression(cursor)
    cursor.expect('=', ' and the name of a series')
    return { kind: 'observe', value, data: cursor.name('the name of a series') }
  },
  fit: (cursor) => ({ kind: 'fit', names: cursor.list(() => cursor.name('the name of a parameter')) }),
}

function readSpan(cursor: Cursor): StatementBody {
  const { name, span } = cursor.name('"t"')
  cursor.expect('in')
  if (name === 'x' || name === 'y') return { kind: 'axis', name, ends: readInterval(cursor) }
  if (name !== 't') fail(span, `only t, x and y have a span, as in "t in [0, 1]"; "${name}" cannot have one`)
  return { kind: 'span', ends: readInterval(cursor) }
}

function readInitialValue(cursor: Cursor): StatementBody | undefined {
  const { declared } = cursor.context
  const isUnknown = (name: string): boolean => declared.get(name)?.kind === 'unknown'
  const head = initialValueAt(cursor.tokens, (name) => declared.has(name), isUnknown)
  if (!head || !isUnknown(head.of.name)) return undefined
  cursor.position = head.next
  if (seesArguments(cursor) || (cursor.sees('(', 'boundary') && !declared.has('boundary'))) {
    cursor.position = 0
    return undefined
  }
  const { of: name, order } = head
  if (!('whole' in order)) {
    fail(
      cursor.tokens[0],
      `initial values are given for ${name.name} and its whole derivatives, as in ${name.name}'(0) = 0`,
    )
  }
  cursor.position = head.next + 1
  const time = readExpression(cursor)
  cursor.close(cursor.tokens[head.next])
  rejectPlaceless(cursor, head.next, time)
  return { kind: 'initial', name, order: order.whole, time, value: readValue(cursor) }
}

/** Names the likely intent of a line that has no keyword and no derivative. */
function rejectNonEquation({ tokens, context }: Cursor): void {
  const { declared } = context
  const [first] = tokens
  const isDeclared = (name: string): boolean => declared.has(name)
  if (!hasSymbol(tokens, '=') && first.kind === 'symbol' && '+-*/'.includes(first.text)) {
    fail(
      first,
      `a line cannot begin with "${first.text}"; to go on with the line above, end that one with it`,
    )
  }
  if (first.kind !== 'name' || derivativeAt(tokens, 0, isDeclared) || first.text === 'D') return
  if (spaceFormAt(tokens, 0, declared)) return
  if (!declared.has(first.text) && tokens.at(1)?.kind === 'name') {
    const fix = intendedKeyword(first.text)
    const holdsDerivative = tokens.some((_, at) => derivativeAt(tokens, at, isDeclared))
    if (fix || !holdsDerivative) fail(first, didYouMean(`unknown statement "${first.text}"`, fix), fix)
  }
  if (first.text === 't' && tokens.at(1)?.text === '=') fail(first, 'write the span as "t in [0, 1]"')
  if (definedName(tokens) && declared.get(first.text)?.kind === 'faulty') {
    const isNumber = tokens.slice(1).every(({ kind }) => kind !== 'name')
    const fix = `${isNumber ? 'param' : 'let'} ${first.text}`
    fail(first, didYouMean('a definition needs "param" or "let"', fix), fix)
  }
}

function readBody(cursor: Cursor): StatementBody {
  const keyword = keywordOf(cursor.tokens, cursor.context.declared)
  if (keyword) {
    cursor.position++
    return READERS[keyword](cursor)
  }
  if (cursor.peek(1)?.text === 'in') return readSpan(cursor)
  const initial = readInitialValue(cursor)
  if (initial) return initial
  rejectNonEquation(cursor)
  const left = readExpression(cursor, { left: true })
  if (!cursor.sees('=')) rejectLeftovers(cursor, '"=" and a right-hand side')
  return classify(cursor, left, readValue(cursor))
}

function rejectLeftovers(cursor: Cursor, wanted: string): void {
  const token = cursor.peek()
  if (!token) return
  if (bracketStep(token.text) < 0) fail(token, `this "${token.text}" closes no bracket`, '')
  const startsAnother = token.text === '=' || (token.text === ',' && cursor.peek(1)?.kind === 'name')
  if (startsAnother) fail(token, `unexpected "${token.text}"; put each statement on its own line`)
  cursor.unexpected(wanted)
}

export function readDocument(text: string): Document {
  const report = new Report()
  const lines = scan(text).statements
  const declared = declare(lines, report)
  const excess = excessOf(text, lines, declared)
  if (excess) report.error(excess.span, excess.message)
  const document: Document = { text, report, declared, statements: [], unread: [] }
  if (excess) return document
  for (const tokens of lines) {
    const statement = report.attempt((): Statement => {
      const cursor = new Cursor(tokens, document)
      const body = readBody(cursor)
      rejectLeftovers(cursor, 'the end of the line')
      return { ...body, span: cursor.since(tokens[0]) }
    })
    if (statement) document.statements.push(statement)
    else document.unread.push(tokens)
  }
  return document
}
