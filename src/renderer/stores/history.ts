import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import {
  RUN_EXTENSION,
  type Input,
  type OpenedFile,
  type RunRecord,
  type RunSummary,
  type SolutionView,
} from '../../shared/api'
import type { RunSettings } from '../../solver/settings'
import { runCommand } from '../commands'
import { fileNameOf } from '../library/file-name'
import { call, connected, host } from '../service/client'
import { messageOf, notify } from '../ui/notify'
import { useModelStore } from './model'
import { useSolutionStore } from './solution'

/** Three pages are held, and two cover a tall screen. */
const PAGE = 40
/** What one message to the service can carry. */
const LARGEST_IMPORT = 250e6

export interface ComparedRun {
  run: RunRecord
  view: SolutionView
}

/** The window chooses the number of points itself, and takes the series from the run. */
function isSameChoice(a: RunSettings, b: RunSettings): boolean {
  const choiceOf = (settings: RunSettings): string =>
    JSON.stringify({ ...settings, points: undefined, data: undefined })
  return choiceOf(a) === choiceOf(b)
}

export const useHistoryStore = defineStore('history', () => {
  const document = useModelStore()
  const solution = useSolutionStore()
  const search = ref('')
  const starredOnly = ref(false)
  const total = ref<number>()
  /** Why the runs could not be listed. */
  const problem = ref<string>()
  /** Only the pages around the rows on screen are held, however long the history is. */
  const held = shallowRef<{ offset: number; runs: RunSummary[] }>({ offset: 0, runs: [] })
  const firstVisible = ref(0)
  const offset = computed(() => Math.max(0, Math.floor(firstVisible.value / PAGE) - 1) * PAGE)
  const compared = shallowRef<ComparedRun[]>([])

  let listings = 0
  async function refresh(): Promise<void> {
    const listing = ++listings
    const query = {
      search: search.value.trim() || undefined,
      starred: starredOnly.value || undefined,
      offset: offset.value,
      count: 3 * PAGE,
    }
    try {
      const reply = await call('runs/list', query)
      if (listing !== listings) return
      held.value = { offset: query.offset, runs: reply.runs }
      total.value = reply.total
      problem.value = undefined
    } catch (error) {
      if (listing === listings && connected.value) problem.value = messageOf(error)
    }
  }

  watch(
    [search, starredOnly, offset, connected, () => solution.runEvents],
    () => connected.value && refresh(),
    { immediate: true },
  )
  // Another window may have added runs meanwhile.
  addEventListener('focus', () => void refresh())

  const isCompared = (id: number): boolean => compared.value.some(({ run }) => run.id === id)

  function leaveOut(id: number): void {
    compared.value = compared.value.filter(({ run }) => run.id !== id)
  }

  async function toggleCompared(id: number): Promise<void> {
    if (isCompared(id)) return leaveOut(id)
    const { run, view } = await call('runs/open', { id })
    if (!view) notify(`“${run.name}” has no solution to compare.`)
    else if (!isCompared(id)) compared.value = [...compared.value, { run, view }]
  }

  // A service that has restarted knows the ticked runs' solutions under other ids.
  watch(connected, async (now) => {
    if (!now) return
    for (const { run } of compared.value) {
      const { view } = await call('runs/open', { id: run.id })
      compared.value = compared.value.map((entry) =>
        view && entry.run.id === run.id ? { ...entry, view } : entry,
      )
    }
  })

  function clearCompared(): void {
    compared.value = []
  }

  async function reopen(id: number): Promise<void> {
    const { run, view } = await call('runs/open', { id })
    solution.reopen(run, view)
  }

  /** Solves a run again as a new one, and says whether that gives the stored result. */
  async function runAgain(id: number): Promise<void> {
    const { run, view: stored } = await call('runs/open', { id })
    solution.reopen(run, stored)
    const { opened } = document
    await solution.run()
    // The run may have been cancelled, or the model changed meanwhile.
    const { view, request } = solution
    const isRepeat = opened === document.opened && request?.text === run.text && view?.id !== stored?.id
    if (!stored || !view || !isRepeat || !isSameChoice(request.settings, run.settings)) return
    const { verdict, message } = await call('runs/compare', { id, repeat: view.id })
    notify(message, {
      tone: verdict === 'differs' ? 'danger' : 'plain',
      lasting: verdict === 'differs' || run.imported,
    })
  }

  async function exportRun({ id, name }: RunSummary): Promise<void> {
    const bytes = await call('runs/export', { id })
    const file = await host.saveFile({ name: fileNameOf(name, RUN_EXTENSION), bytes })
    const caveat =
      bytes.length > LARGEST_IMPORT ? ' It is over 250 MB, so only “leffler repeat” can read it.' : ''
    if (file) notify(`Exported ${file.name}.${caveat}`)
  }

  async function importRun({ name, bytes }: OpenedFile): Promise<void> {
    if (bytes.length > LARGEST_IMPORT)
      return notify(`“${name}” is over 250 MB. Repeat it with “leffler repeat”.`, { tone: 'danger' })
    const run = await call('runs/import', { name, bytes })
    runCommand('show-history')
    await Promise.all([refresh(), reopen(run.id)])
    notify(`Imported “${run.name}”, with the result that Leffler ${run.programVersion} gave.`, {
      action: { label: 'Run again', run: () => runAgain(run.id) },
    })
  }

  async function chooseRunFile(): Promise<void> {
    const file = await host.openFile([RUN_EXTENSION])
    if (file) await importRun(file)
  }

  async function update(change: Input<'runs/update'>): Promise<void> {
    const summary = await call('runs/update', change)
    compared.value = compared.value.map((entry) =>
      entry.run.id === change.id ? { ...entry, run: { ...entry.run, ...summary } } : entry,
    )
    await refresh()
  }

  async function remove({ id, name }: RunSummary): Promise<void> {
    await call('runs/delete', { id })
    leaveOut(id)
    notify(`Deleted “${name}”.`, {
      action: { label: 'Undo', run: () => call('runs/restore', { id }).then(refresh) },
    })
    await refresh()
  }

  return {
    search,
    starredOnly,
    total,
    problem,
    refresh,
    held,
    firstVisible,
    compared,
    isCompared,
    toggleCompared,
    clearCompared,
    reopen,
    runAgain,
    exportRun,
    importRun,
    chooseRunFile,
    update,
    remove,
  }
})
