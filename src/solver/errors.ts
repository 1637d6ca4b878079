/** A place in a model's text. Lines and columns count from 1; `from` and `to` are offsets into the text. */
export interface Span {
  line: number
  column: number
  from: number
  to: number
}

export interface Mistake extends Span {
  severity: 'error' | 'warning'
  /** The cause and, where there is one, the likely fix. */
  message: string
  /** Text that mends the mistake when it is put in place of the span. */
  replacement?: string
}

export function formatMistake({ line, column, message }: Mistake): string {
  return `${line}:${column} ${message}`
}

/** The user's input cannot be run. The message names the cause and is fit to show as it stands. */
export class InputError extends Error {
  override readonly name = 'InputError'

  constructor(
    message: string,
    readonly mistakes: readonly Mistake[] = [],
  ) {
    super(message)
  }

  static of(mistakes: readonly Mistake[]): InputError {
    return new InputError(mistakes.map(formatMistake).join('\n'), mistakes)
  }
}
