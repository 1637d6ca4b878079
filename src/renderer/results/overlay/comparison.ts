import { defineStore } from 'pinia'
import { computed } from 'vue'
import type { SolutionView } from '../../../shared/api'
import { useHistoryStore } from '../../stores/history'
import { useModelStore } from '../../stores/model'
import { useSolutionStore } from '../../stores/solution'
import { differences } from './differences'

/** The runs ticked in the history that can share a chart with the open model, and how they differ from it. */
export const useComparisonStore = defineStore('comparison', () => {
  const document = useModelStore()
  const solution = useSolutionStore()
  const history = useHistoryStore()

  const sharesAxes = ({ solution: { x, y } }: SolutionView): boolean =>
    [x, y].filter(Boolean).length === (document.model?.axes.length ?? 0)
  const ticked = computed(() => history.compared.filter(({ view }) => sharesAxes(view)))
  const problems = computed(() =>
    history.compared
      .filter(({ view }) => !sharesAxes(view))
      .map(({ run }) => `#${run.id} ${run.name} is left out, as it has other directions of space.`),
  )

  /** The run in the editor is left out where it is also among those ticked. */
  const currentIsTicked = computed(() => ticked.value.some(({ run }) => run.id === solution.record?.id))
  const columns = computed(() => [
    ...(solution.request && !currentIsTicked.value ? [{ head: 'current', request: solution.request }] : []),
    ...ticked.value.map(({ run }) => ({ head: `#${run.id}`, request: run })),
  ])
  const rows = computed(() =>
    ticked.value.length > 0 ? differences(columns.value.map(({ request }) => request)) : [],
  )

  return { sharesAxes, ticked, problems, currentIsTicked, columns, rows }
})
