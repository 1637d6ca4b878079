import type { Cursor } from './cursor'
import { didYouMean, fail, spanning } from './report'
import { argumentList, axesOf } from './space-forms'
import type { Point, Syntax } from './syntax'
import { closingBracket } from './tokens'

/** Whether the bracket at the cursor holds a comma of its own, so that it cannot be a factor. */
export function seesArguments({ tokens, position }: Cursor): boolean {
  if (tokens.at(position)?.text !== '(') return false
  const close = closingBracket(tokens, position)
  for (let at = position + 1; at < close; at = closingBracket(tokens, at) + 1) {
    if (tokens[at].text === ',') return true
  }
  return false
}

/** Reads the `(0, t)` or `(boundary)` after a name or a derivative. `(x, t)` changes nothing. */
export function readPoint(cursor: Cursor, inner: Point['inner'], argument: () => Syntax): Syntax | undefined {
  const { declared } = cursor.context
  const axes = axesOf(declared)
  const boundary = [
    ['(', 'boundary', ')'],
    ['(', 'boundary', ',', 't', ')'],
  ].find((texts) => !declared.has('boundary') && cursor.sees(...texts))
  if (!boundary && !seesArguments(cursor)) return undefined
  const opener = cursor.tokens[cursor.position]
  if (axes.length === 0) fail(opener, 'the model has no space; add a line such as "x in [0, 1]"')
  if (boundary) {
    cursor.position += boundary.length
    return { kind: 'point', inner, args: [], span: cursor.since(inner.span) }
  }
  cursor.position++
  const args = cursor.list(argument)
  cursor.close(opener)
  const span = cursor.since(inner.span)
  const usual = argumentList(declared)
  const names = args.map((arg) => (arg.kind === 'name' ? arg.name : ''))
  if (names.join(', ') === usual) return { ...inner, span }
  if (args.length !== axes.length + 1 || names.slice(0, -1).includes('t')) {
    const hint = args.length === 3 && axes.length === 1 ? '; for a second direction add "y in [0, 1]"' : ''
    fail(spanning(opener, span), `the arguments of an unknown are (${usual}), in this order${hint}`)
  }
  return { kind: 'point', inner, args, span }
}

/** In a model with space, `u(0) = …` lacks its place. The cursor stands after the bracket. */
export function rejectPlaceless(cursor: Cursor, opener: number, time: Syntax): void {
  const { declared } = cursor.context
  if (axesOf(declared).length === 0) return
  const written = cursor.written(time.span)
  const fix = `(${argumentList(declared, { t: declared.get(written)?.kind === 'axis' ? '0' : written })})`
  fail(
    cursor.since(cursor.tokens[opener]),
    didYouMean('an initial value names its place and its time', fix),
    fix,
  )
}
