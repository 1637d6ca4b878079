import { InputError, type Mistake } from '../solver/errors'
import type { Refusal } from './api'

/** A refusal as an error, on either side of a channel. The message is fit to show as it stands. */
export class RefusalError extends Error {
  override readonly name = 'RefusalError'
  readonly kind: Refusal['kind']
  readonly mistakes: readonly Mistake[]

  constructor({ kind, message, mistakes = [] }: Refusal) {
    super(message)
    this.kind = kind
    this.mistakes = mistakes
  }
}

export const CANCELLED: Refusal = { kind: 'cancelled', message: 'Cancelled.' }

/** An error as plain data, since no channel keeps an error's class or fields. */
export function refusalOf(error: unknown): Refusal {
  if (error instanceof RefusalError)
    return { kind: error.kind, message: error.message, mistakes: error.mistakes }
  if (error instanceof InputError) return { kind: 'input', message: error.message, mistakes: error.mistakes }
  return { kind: 'internal', message: error instanceof Error ? error.message : String(error) }
}

/** The reverse of `refusalOf`, so that bad input is an `InputError` whichever process found it. */
export function errorOf(refusal: Refusal): Error {
  return refusal.kind === 'input'
    ? new InputError(refusal.message, refusal.mistakes)
    : new RefusalError(refusal)
}
