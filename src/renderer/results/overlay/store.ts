import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { SolutionView } from '../../../shared/api'
import { METHODS } from '../../../solver/methods/registry'
import { call } from '../../service/client'
import { useHistoryStore } from '../../stores/history'
import { latestOnly } from '../../stores/latest-only'
import { useModelStore } from '../../stores/model'
import { useSolutionStore } from '../../stores/solution'
import { steadyList } from '../../stores/steady'
import { messageOf } from '../../ui/notify'
import type { ShownRun } from '../runs'
import {
  operatorMembers,
  orderCaveats,
  orderMembers,
  orderParameters,
  parseOrders,
  truthMember,
  usualOrders,
  type Member,
} from './members'

export type OverlayMode = 'orders' | 'operators' | 'truth'

const PATIENCE = 400

/** The runs that the charts show: the current one or its family, and those ticked in the history. */
export const useOverlayStore = defineStore('overlay', () => {
  const document = useModelStore()
  const solution = useSolutionStore()
  const history = useHistoryStore()

  const parameters = computed(() => document.model && orderParameters(document.model))
  const chosenMode = ref<OverlayMode>()
  const scheme = computed(() =>
    METHODS.find(({ id, stepping }) => id === solution.view?.solution.method && stepping !== 'adaptive'),
  )
  const offered = computed<Record<OverlayMode, boolean>>(() => ({
    orders: parameters.value !== undefined,
    // A piecewise model's operators belong to its phases.
    operators: parameters.value !== undefined && document.model?.phases.length === 0,
    truth: scheme.value !== undefined,
  }))
  const mode = computed(() =>
    chosenMode.value && offered.value[chosenMode.value] ? chosenMode.value : undefined,
  )
  const orderText = ref('')
  const parsed = computed(() => parseOrders(orderText.value))
  const family = shallowRef<{ runs: ShownRun[]; refusals: string[] }>()
  const busy = ref(false)

  function toggle(wanted: OverlayMode): void {
    chosenMode.value = mode.value === wanted ? undefined : wanted
    orderText.value ||= usualOrders(document.parameterValues[parameters.value?.[0] ?? ''] ?? 1)
  }

  const members = computed<Member[]>(() => {
    const base = solution.request?.settings
    if (base && mode.value === 'truth') return [truthMember(base, document.hasNoise)]
    if (!base || !document.model || !parameters.value || !mode.value) return []
    if (mode.value === 'operators') return operatorMembers(document.model, base)
    return 'orders' in parsed.value ? orderMembers(parameters.value, parsed.value.orders, base) : []
  })

  async function solveFamily(text: string, wanted: Member[], signal: AbortSignal): Promise<void> {
    const found: { runs: ShownRun[]; refusals: string[] } = { runs: [], refusals: [] }
    busy.value = true
    for (const { settings, ...member } of wanted) {
      try {
        found.runs.push({
          ...(await call('solution/preview', { text, settings }, { signal })),
          ...member,
        })
      } catch (refusal) {
        found.refusals.push(`${member.label} could not run: ${messageOf(refusal)}`)
      }
      if (signal.aborted) return
    }
    family.value = found
    busy.value = false
  }

  const solving = latestOnly(PATIENCE)
  watch(
    [() => document.opened, () => document.model?.show?.orders?.join(', ')],
    ([, shown]) => {
      orderText.value = shown ?? ''
      chosenMode.value = shown ? 'orders' : undefined
    },
    { immediate: true },
  )
  watch(
    () => solution.cancelled,
    (cancelled) => cancelled && (chosenMode.value = undefined),
  )

  // A new request with the same content still asks again, since the service may have restarted.
  watch(
    [() => solution.request, () => JSON.stringify(members.value)],
    ([request]) => {
      const wanted = members.value
      if (request && wanted.length > 0)
        return solving.submit((signal) => solveFamily(request.text, wanted, signal))
      solving.cancel()
      busy.value = false
      family.value = undefined
    },
    { immediate: true },
  )

  const sharesAxes = ({ solution: { x, y } }: SolutionView): boolean =>
    [x, y].filter(Boolean).length === (document.model?.axes.length ?? 0)
  const compared = steadyList<ShownRun>(() =>
    history.compared
      .filter(({ view }) => sharesAxes(view))
      .map(({ run, view }) => ({
        ...view,
        label: `${run.name} #${run.id}`,
        exactHolds: false,
      })),
  )
  /** The run in the editor is left out where it is also among those ticked. */
  const currentIsCompared = computed(() => history.compared.some(({ run }) => run.id === solution.record?.id))

  const runs = computed<ShownRun[]>(() => {
    const { view } = solution
    const found = family.value?.runs.filter(sharesAxes) ?? []
    if (view && found.at(0)?.isTruth) {
      const label = [scheme.value?.name, scheme.value?.repair && view.solution.variant]
        .filter(Boolean)
        .join(', ')
      return [{ ...view, label, exactHolds: true }, ...found, ...compared.value]
    }
    if (found.length > 0) return [...found, ...compared.value]
    if (!view || currentIsCompared.value) return compared.value
    const label = compared.value.length > 0 ? 'current' : ''
    return [{ ...view, label, exactHolds: true }, ...compared.value]
  })

  const orderProblems = computed(() => {
    if (mode.value !== 'orders' || !document.model) return []
    if ('problem' in parsed.value) return [parsed.value.problem]
    return orderCaveats(document.model, parameters.value ?? [], solution.request?.settings ?? {})
  })

  const problems = computed(() => {
    // Beside the true solution, the run's own warnings are in the status line already.
    const told = new Set(mode.value === 'truth' ? solution.view?.solution.warnings : [])
    const troubles = runs.value
      .filter(({ label }) => label)
      .flatMap(({ label, solution: { failure, warnings } }) =>
        [...new Set([...(failure ? [failure.message] : []), ...warnings])]
          .filter((text) => !told.has(text))
          .map((text) => `${label}: ${text}`),
      )
    const strangers = history.compared
      .filter(({ view }) => !sharesAxes(view))
      .map(({ run }) => `${run.name} #${run.id} is left out, as it has other directions of space.`)
    return [...orderProblems.value, ...strangers, ...(family.value?.refusals ?? []), ...troubles]
  })

  return { parameters, offered, mode, orderText, parsed, busy, toggle, runs, currentIsCompared, problems }
})
