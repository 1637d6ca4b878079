import { z } from 'zod'
import { version } from '../../../package.json'
import type { Input, Output } from '../../shared/api'
import { refusalOf } from '../../shared/refusal'
import { InputError } from '../../solver/errors'
import type { Solution } from '../../solver/solution'
import { solveOn } from '../pool/solve'
import { agreementOf } from '../solutions/agreement'
import { readRunFile, writeRunFile } from '../store/run-file'
import { outcomeOf, type NewRun, type Outcome } from '../store/runs'
import type { Context, Routes } from './route'
import { count, id, runRequest } from './schemas'

/** The id in the record of a run that never reached the history. */
const UNSAVED = 0

async function start(
  { name, ...request }: Input<'runs/start'>,
  context: Context,
): Promise<Output<'runs/start'>> {
  const { pool, store, shelf, signal, onProgress } = context
  const method = request.settings.method ?? ''
  const run: NewRun = { name, ...request, method, programVersion: version, createdAt: Date.now() }
  const begun = store.attempt(() => store.runs.begin(run))
  const id = begun.value ?? UNSAVED
  const finish = (outcome: Outcome, solution?: Solution): string | undefined =>
    begun.fault ?? store.attempt(() => store.runs.finish(id, outcome, solution)).fault

  const solution = await solveOn(pool, request, { signal, onProgress, urgent: true }).catch((error) => {
    const { kind, message } = refusalOf(error)
    // The pool cancels by itself only when the program is closing.
    const stopped = signal.aborted ? 'cancelled' : 'interrupted'
    finish(kind === 'cancelled' ? { status: stopped } : { status: 'failed', message })
    throw error
  })

  const outcome = outcomeOf(solution)
  const fault = finish(outcome, solution) ?? store.whyNotDurable()
  if (!fault) return { run: store.runs.get(id), view: shelf.show(solution, id) }

  const message = `This run was not saved: ${fault}. Export what you need before you close Leffler.`
  if (!store.whyNotDurable()) finish({ ...outcome, status: 'failed', message })
  return {
    run: { ...run, ...outcome, id, notes: '', starred: false, imported: false, message },
    view: shelf.show({ ...solution, warnings: [...solution.warnings, message] }),
  }
}

function open({ id }: Input<'runs/open'>, { store, shelf }: Context): Output<'runs/open'> {
  const run = store.runs.get(id)
  const { value: solution, fault } = store.attempt(() => store.runs.solution(id))
  if (solution) return { run, view: shelf.show(solution, id) }
  if (!fault && run.status !== 'done') return { run }
  const cause = fault ?? 'they were lost when the history file was damaged'
  return { run: { ...run, message: `The results cannot be read: ${cause}. Run the model again.` } }
}

function storedSolution(id: number, { store }: Context): Solution {
  const solution = store.runs.solution(id)
  if (!solution) throw new InputError(`“${store.runs.get(id).name}” has no results. Run it again first.`)
  return solution
}

function compare({ id, repeat }: Input<'runs/compare'>, context: Context): Promise<Output<'runs/compare'>> {
  const { store, pool, shelf, signal } = context
  const { text, settings } = store.runs.get(id)
  return agreementOf(storedSolution(id, context), shelf.get(repeat), (points) =>
    solveOn(pool, { text, settings: { ...settings, ...points } }, { signal }),
  )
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
      store.attempt(() => store.runs.markInterrupted())
      return store.runs.list(query)
    },
  },
  'runs/update': {
    input: z.object({ name: z.string(), notes: z.string(), starred: z.boolean() }).partial().extend({ id }),
    handle: (changes, { store }) => store.runs.update(changes),
  },
  'runs/export': {
    input: z.object({ id }),
    handle: ({ id }, context) =>
      writeRunFile({ ...context.store.runs.get(id), solution: storedSolution(id, context) }),
  },
  'runs/import': {
    input: z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) }),
    handle: ({ name, bytes }, { store }) => store.runs.get(store.runs.import(readRunFile(name, bytes))),
  },
  'runs/compare': { input: z.object({ id, repeat: z.string() }), handle: compare },
  'runs/delete': { input: z.object({ id }), handle: setDeleted(true) },
  'runs/restore': { input: z.object({ id }), handle: setDeleted(false) },
}
