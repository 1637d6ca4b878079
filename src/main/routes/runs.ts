import { z } from 'zod'
import { version } from '../../../package.json'
import type { Input, Output } from '../../shared/api'
import { refusalOf } from '../../shared/refusal'
import type { Solution } from '../../solver/solution'
import { solveOn } from '../pool/solve'
import { storageFault } from '../store/faults'
import type { NewRun, Outcome } from '../store/runs'
import type { Context, Routes } from './route'
import { count, id, runRequest } from './schemas'

/** The id in the record of a run that never reached the history. */
const UNSAVED = 0

/** A failing disk must not cost the user a result, so its fault comes back as a value. */
function attempt<T>(action: () => T): { value?: T; fault?: string } {
  try {
    return { value: action() }
  } catch (error) {
    const fault = storageFault(error)
    if (!fault) throw error
    return { fault }
  }
}

function outcomeOf({ failure, method, stats, error }: Solution): Outcome {
  const status = failure ? 'failed' : 'done'
  return { status, message: failure?.message, method, seconds: stats.seconds, digits: error.digits }
}

async function start(
  { name, ...request }: Input<'runs/start'>,
  context: Context,
): Promise<Output<'runs/start'>> {
  const { pool, store, shelf, signal, onProgress } = context
  const method = request.settings.method ?? ''
  const run: NewRun = { name, ...request, method, programVersion: version, createdAt: Date.now() }
  const begun = attempt(() => store.runs.begin(run))
  const id = begun.value ?? UNSAVED
  const finish = (outcome: Outcome, solution?: Solution): string | undefined =>
    begun.fault ?? attempt(() => store.runs.finish(id, outcome, solution)).fault

  const solution = await solveOn(pool, request, { signal, onProgress, urgent: true }).catch((error) => {
    const { kind, message } = refusalOf(error)
    // The pool cancels by itself only when the program is closing.
    const stopped = signal.aborted ? 'cancelled' : 'interrupted'
    finish(kind === 'cancelled' ? { status: stopped } : { status: 'failed', message })
    throw error
  })

  const outcome = outcomeOf(solution)
  const fault = finish(outcome, solution) ?? (store.durable ? undefined : 'the history file cannot be used')
  if (!fault) return { run: store.runs.get(id), view: shelf.show(solution, id) }

  const message = `This run was not saved: ${fault}. Export what you need before you close Leffler.`
  if (store.durable) finish({ ...outcome, status: 'failed', message })
  return {
    run: { ...run, ...outcome, id, notes: '', starred: false, message },
    view: shelf.show({ ...solution, warnings: [...solution.warnings, message] }),
  }
}

function open({ id }: Input<'runs/open'>, { store, shelf }: Context): Output<'runs/open'> {
  const run = store.runs.get(id)
  const { value: solution, fault } = attempt(() => store.runs.solution(id))
  if (fault) return { run: { ...run, message: `The results cannot be read: ${fault}. Run the model again.` } }
  return { run, view: solution && shelf.show(solution, id) }
}

function setDeleted(deleted: boolean): (input: { id: number }, context: Context) => null {
  return ({ id }, { store }) => {
    store.runs.setDeleted(id, deleted)
    return null
  }
}

export const runRoutes: Routes<'runs'> = {
  'runs/start': { input: runRequest.extend({ name: z.string() }), handle: start },
  'runs/open': { input: z.object({ id }), handle: open },
  'runs/list': {
    input: z.object({ search: z.string().optional(), starred: z.boolean().optional(), offset: count, count }),
    handle(query, { store }) {
      // Another instance may have died since this one started.
      attempt(() => store.runs.markInterrupted())
      return store.runs.list(query)
    },
  },
  'runs/update': {
    input: z.object({ name: z.string(), notes: z.string(), starred: z.boolean() }).partial().extend({ id }),
    handle: (changes, { store }) => store.runs.update(changes),
  },
  'runs/delete': { input: z.object({ id }), handle: setDeleted(true) },
  'runs/restore': { input: z.object({ id }), handle: setDeleted(false) },
}
