import type { z } from 'zod'
import type { Input, Output, PartialOutput, Route } from '../../shared/api'
import type { Progress } from '../../solver/settings'
import type { Pool } from '../pool/pool'
import type { Shelf } from '../solutions/shelf'
import type { Store } from '../store/store'

export interface Context<R extends Route = Route> {
  pool: Pool
  store: Store
  shelf: Shelf
  dataDirectory: string
  /** Aborts when the window cancels this request or goes away. */
  signal: AbortSignal
  onProgress: Progress
  /** Sends a part of the result ahead of the reply. */
  onPartial(part: PartialOutput<R>): void
}

export interface Handler<R extends Route> {
  input: z.ZodType<Input<R>>
  handle(input: Input<R>, context: Context<R>): Output<R> | Promise<Output<R>>
}

/** A handler for every route of the given subjects, such as `Routes<'runs'>`. */
export type Routes<Subject extends string = string> = { [R in Route & `${Subject}/${string}`]: Handler<R> }
