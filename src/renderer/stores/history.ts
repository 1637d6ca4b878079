import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { Input, RunRecord, RunSummary, SolutionView } from '../../shared/api'
import { call, connected } from '../service/client'
import { notify, notifyError } from '../ui/notify'
import { useSolutionStore } from './solution'

const PAGE = 50

export interface ComparedRun {
  run: RunRecord
  view: SolutionView
}

export const useHistoryStore = defineStore('history', () => {
  const solution = useSolutionStore()
  const search = ref('')
  const starredOnly = ref(false)
  const total = ref<number>()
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
    const reply = await call('runs/list', query)
    if (listing !== listings) return
    held.value = { offset: query.offset, runs: reply.runs }
    total.value = reply.total
  }

  watch(
    [search, starredOnly, offset, connected, () => solution.runEvents],
    () => connected.value && refresh().catch(notifyError),
    { immediate: true },
  )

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

  async function runAgain(id: number): Promise<void> {
    await reopen(id)
    await solution.run()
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
    held,
    firstVisible,
    compared,
    isCompared,
    toggleCompared,
    clearCompared,
    reopen,
    runAgain,
    update,
    remove,
  }
})
