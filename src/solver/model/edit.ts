/** Reads and changes a model's values in its text, so that comments and layout stay as they are. */
import type { Span } from '../errors'
import type { ReadOptions } from '../io/data/options'
import { canonicalName } from './language/characters'
import { dataLine } from './language/data-line'
import { initialLabel } from './labels'
import { spanning } from './language/report'
import { axesOf } from './language/space-forms'
import { readDocument } from './language/statements'
import { nodesIn, ofKind, type StatementOf, type Syntax } from './language/syntax'
import type { Token } from './language/tokens'
import type { Operator } from './model'

export interface Outline {
  title?: string
  parameters: { name: string; valueText: string; rangeText?: [string, string] }[]
  /** A label reads like `y'(0)` or `u_t(x, 0)`. */
  initial: { label: string; valueText: string }[]
  span?: { startText: string; endText: string }
  axes: { name: 'x' | 'y'; startText: string; endText: string }[]
  operator: Operator
  clockText?: string
}

type Change = Pick<Span, 'from' | 'to'> & { insert: string }

/** An expression's text on one line, without the comments that it may run through. */
function textOf(text: string, { span }: Syntax): string {
  return text
    .slice(span.from, span.to)
    .split(/\r\n?|\n/)
    .map((line) => line.split('#')[0].trim())
    .filter(Boolean)
    .join(' ')
}

function labelOf(text: string, { name, order, time }: StatementOf<'initial'>, axes: string[]): string {
  return initialLabel(name.name, order, axes, textOf(text, time))
}

/** What a form shows of a model. Lines that cannot be read are left out. */
export function outline(text: string): Outline {
  const { statements, declared } = readDocument(text)
  const ends = ofKind(statements, 'span').at(0)?.ends
  const operator = ofKind(statements, 'operator').at(0)
  return {
    title: ofKind(statements, 'title').at(0)?.text || undefined,
    parameters: ofKind(statements, 'param').map(({ name, value, range }) => ({
      name: name.name,
      valueText: textOf(text, value),
      ...(range && { rangeText: [textOf(text, range[0]), textOf(text, range[1])] }),
    })),
    initial: ofKind(statements, 'initial').map((statement) => ({
      label: labelOf(text, statement, axesOf(declared)),
      valueText: textOf(text, statement.value),
    })),
    span: ends && { startText: textOf(text, ends[0]), endText: textOf(text, ends[1]) },
    axes: ofKind(statements, 'axis').map(({ name, ends: [start, end] }) => ({
      name,
      startText: textOf(text, start),
      endText: textOf(text, end),
    })),
    operator: operator?.operator ?? 'caputo',
    clockText: operator?.clock && textOf(text, operator.clock),
  }
}

function applyChanges(text: string, changes: Change[]): string {
  let result = ''
  let done = 0
  for (const { from, to, insert } of changes.toSorted((a, b) => a.from - b.from)) {
    result += text.slice(done, from) + insert
    done = to
  }
  return result + text.slice(done)
}

/** A value stays one value: it cannot start a new line or a comment. */
const inLine = (value: string): string => value.replace(/[\r\n#]+/g, ' ').trim()

const replacing = ({ span }: Syntax, value: string): Change => ({ ...span, insert: inLine(value) })

const lineBreakOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? '\n'

function withLastLine(text: string, line: string): string {
  const lineBreak = lineBreakOf(text)
  return text + (text === '' || /[\r\n]$/.test(text) ? '' : lineBreak) + line + lineBreak
}

/** The text is unchanged if it has no such parameter. */
export function setParameter(text: string, name: string, valueText: string): string {
  const wanted = canonicalName(name)
  const found = ofKind(readDocument(text).statements, 'param').find((param) => param.name.name === wanted)
  return found ? applyChanges(text, [replacing(found.value, valueText)]) : text
}

/** Adds the line if the model lacks this initial value. */
export function setInitial(text: string, label: string, valueText: string): string {
  const headOf = (written: string): string => canonicalName(written.split('(')[0].trim())
  const { statements, declared } = readDocument(text)
  const found = ofKind(statements, 'initial').find(
    (statement) => headOf(labelOf(text, statement, axesOf(declared))) === headOf(label),
  )
  if (found) return applyChanges(text, [replacing(found.value, valueText)])
  return withLastLine(text, inLine(`${label} = ${valueText}`))
}

/** Initial values move to the new start. Adds the line if the model has no span. */
export function setSpan(text: string, startText: string, endText: string): string {
  const { statements } = readDocument(text)
  const ends = ofKind(statements, 'span').at(0)?.ends
  const changes = ofKind(statements, 'initial').map(({ time }) => replacing(time, startText))
  if (!ends) return withLastLine(applyChanges(text, changes), inLine(`t in [${startText}, ${endText}]`))
  if (textOf(text, ends[0]) === inLine(startText)) return applyChanges(text, [replacing(ends[1], endText)])
  return applyChanges(text, [...changes, replacing(ends[0], startText), replacing(ends[1], endText)])
}

/** Boundary conditions move with the end at which they are written. */
export function setAxis(text: string, name: 'x' | 'y', startText: string, endText: string): string {
  const { statements, declared } = readDocument(text)
  const ends = ofKind(statements, 'axis').find((axis) => axis.name === name)?.ends
  if (!ends) return text
  const axis = axesOf(declared).indexOf(name)
  const places = ofKind(statements, 'condition')
    .flatMap(({ left, right }) => [...nodesIn(left), ...nodesIn(right)])
    .flatMap((node) => (node.kind === 'point' ? node.args.slice(axis, axis + 1) : []))
  const keyOf = (node: Syntax): string | number =>
    node.kind === 'number' ? Number(node.text) : textOf(text, node).replaceAll(' ', '')
  const moved = [...ends, ...places].flatMap((node) => {
    const side = ends.includes(node)
      ? ends.indexOf(node)
      : ends.findIndex((end) => keyOf(end) === keyOf(node))
    return side < 0 ? [] : [replacing(node, side ? endText : startText)]
  })
  return applyChanges(text, moved)
}

/** Only Caputo takes a ψ. Under another operator it waits in a comment, and comes back with Caputo. */
const RESTING_CLOCK = /^[ \t]+# with caputo: wrt /

function changeOperator(text: string, statement: StatementOf<'operator'>, operator: Operator): string {
  const { word, clock, span } = statement
  if (statement.operator === operator) return text
  const resting = operator === 'caputo' ? RESTING_CLOCK.exec(text.slice(span.to)) : null
  if (resting)
    return applyChanges(text, [{ from: word.from, to: span.to + resting[0].length, insert: 'caputo wrt ' }])
  const insert = clock ? `${operator} # with caputo: wrt ${textOf(text, clock)}` : operator
  return applyChanges(text, [{ from: word.from, to: span.to, insert }])
}

/** Adds an `operator` line above the first equation if there is none. */
export function setOperator(text: string, operator: Operator): string {
  const { statements, unread } = readDocument(text)
  const line = `operator ${operator}`
  const statement = ofKind(statements, 'operator').at(0)
  if (statement) return changeOperator(text, statement, operator)
  const faulty = unread.find(([first]) => first.text === 'operator')
  if (faulty)
    return applyChanges(text, [{ from: faulty[0].from, to: faulty[faulty.length - 1].to, insert: line }])
  if (operator === 'caputo') return text
  const first = ofKind(statements, 'equation').at(0)?.span
  if (!first) return withLastLine(text, line)
  const from = first.from - first.column + 1
  return applyChanges(text, [{ from, to: from, insert: line + lineBreakOf(text) }])
}

/** Puts a line in place of a statement, or else at the end. An empty line removes the statement. */
function withStatement(text: string, old: Span | undefined, line: string): string {
  if (!old) return line ? withLastLine(text, line) : text
  const rest = line ? '' : (/^[ \t]*(\r\n?|\n)/.exec(text.slice(old.to))?.[0] ?? '')
  return applyChanges(text, [{ from: old.from, to: old.to + rest.length, insert: line }])
}

/** The first unreadable line that passes the test, so that an edit mends it and does not repeat it. */
function faultyLine(unread: Token[][], test: (words: string[]) => boolean): Span | undefined {
  const tokens = unread.find((line) => test(line.map((token) => token.text)))
  return tokens && spanning(tokens[0], tokens.at(-1))
}

/** Adds the `data` line of this name, or rewrites it. */
export function setData(text: string, name: string, file: string, options: ReadOptions): string {
  const { statements, unread } = readDocument(text)
  const wanted = canonicalName(name)
  const old =
    ofKind(statements, 'data').find((data) => data.name.name === wanted)?.span ??
    faultyLine(unread, ([first, second]) => first === 'data' && second === wanted)
  return withStatement(text, old, dataLine(inLine(name), file, options))
}

/** Sets what is compared with a series. An empty expression removes the `observe` line. */
export function setObservation(text: string, expressionText: string, dataName: string): string {
  const { statements, unread } = readDocument(text)
  const wanted = canonicalName(dataName)
  const old =
    ofKind(statements, 'observe').find(({ data }) => data.name === wanted)?.span ??
    faultyLine(unread, (words) => words[0] === 'observe' && words.at(-1) === wanted)
  return withStatement(
    text,
    old,
    inLine(expressionText) && inLine(`observe ${inLine(expressionText)} = ${dataName}`),
  )
}

/** No names removes the `fit` line. */
export function setFitted(text: string, names: readonly string[]): string {
  const { statements, unread, declared } = readDocument(text)
  const old =
    ofKind(statements, 'fit').at(0)?.span ??
    faultyLine(unread, ([first]) => first === 'fit' && !declared.has(first))
  return withStatement(text, old, names.length > 0 ? inLine(`fit ${names.join(', ')}`) : '')
}
