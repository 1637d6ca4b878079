import type { Span } from '../../errors'
import { bracketStep, CLOSERS } from './characters'
import type { Declarations } from './declarations'
import { nameOf } from './derivatives'
import { fail, type Report, spanning } from './report'
import type { Name } from './syntax'
import type { Token } from './tokens'

export interface Context {
  text: string
  declared: Declarations
  report: Report
}

const STRAY_HINTS = new Map([
  ['|', 'write abs(x) for |x|'],
  [';', 'put each statement on its own line'],
  ['!', 'write Gamma(n + 1) for n!'],
  ['!=', 'use "==" and swap the branches'],
  ['&', 'write "and"'],
  ['%', 'a comment starts with "#", and a remainder is mod(a, b)'],
  ['\\', 'write names without it, as in alpha'],
  ['"', "write a second derivative with two primes, as in y''"],
])

/** A position in the tokens of one statement. */
export class Cursor {
  position = 0

  constructor(
    readonly tokens: readonly Token[],
    readonly context: Context,
  ) {}

  peek(ahead = 0): Token | undefined {
    return this.position + ahead < this.tokens.length ? this.tokens[this.position + ahead] : undefined
  }

  get previous(): Token {
    return this.tokens[Math.max(0, this.position - 1)]
  }

  sees(...texts: string[]): boolean {
    return texts.every((text, k) => this.peek(k)?.text === text)
  }

  /** Whether the next token follows the last with no space between. */
  get touches(): boolean {
    return this.peek()?.from === this.previous.to
  }

  accept<Text extends string>(...choices: Text[]): Text | undefined {
    const found = this.peek()?.text as Text
    if (!choices.includes(found)) return undefined
    this.position++
    return found
  }

  expect(text: string, hint = ''): void {
    if (!this.accept(text)) this.unexpected(`"${text}"${hint}`)
  }

  name(wanted: string): Name {
    const token = this.peek()
    if (token?.kind !== 'name') return this.unexpected(wanted)
    this.position++
    return nameOf(token)
  }

  /** One or more items with commas between. */
  list<T>(item: () => T): T[] {
    const items = [item()]
    while (this.accept(',')) items.push(item())
    return items
  }

  close(opener: Token): void {
    const closer = CLOSERS.get(opener.text) ?? ')'
    if (this.accept(closer)) return
    const token = this.peek()
    if (token && bracketStep(token.text) < 0) {
      fail(token, `"${token.text}" does not match "${opener.text}"; did you mean "${closer}"?`, closer)
    }
    if (!token || token.text === '=' || token.text === 'in') {
      fail(opener, `this "${opener.text}" is never closed; add "${closer}"`)
    }
    this.unexpected(`"${closer}"`)
  }

  /** From a place to the last token that was read. */
  since(start: Span): Span {
    return spanning(start, this.previous)
  }

  written(span: Span): string {
    return this.context.text.slice(span.from, span.to)
  }

  unexpected(wanted: string): never {
    const { previous } = this
    const token = this.peek()
    if (!token) return fail(previous, `expected ${wanted} after "${this.written(previous)}"`)
    if (token.kind === 'stray') {
      const hint = STRAY_HINTS.get(token.text)
      const code = token.text.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')
      const shown = /\p{C}/u.test(token.text) ? `U+${code}` : `"${token.text}"`
      fail(token, `unexpected character ${shown}${hint ? `; ${hint}` : ''}`)
    }
    const after = this.peek(1)
    if (
      token.text === ',' &&
      previous.kind === 'number' &&
      after?.kind === 'number' &&
      after.from === token.to
    ) {
      fail(token, 'unexpected ","; write numbers with a decimal point and no separators, as in 1000.5')
    }
    return fail(token, `expected ${wanted}, but found "${this.written(token)}"`)
  }
}
