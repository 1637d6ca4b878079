<script setup lang="ts">
import { useElementSize, useScroll } from '@vueuse/core'
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue'
import type { SolutionView } from '../../../shared/api'
import type { Solution } from '../../../solver/solution'
import { offerExport } from '../../charts/exportable'
import { call } from '../../service/client'
import { messageOf } from '../../ui/notify'
import { viewCsv } from '../export/csv'
import { isThinned } from '../runs'
import {
  COLUMN_WIDTH,
  COORDINATE_WIDTH,
  coordinateColumns,
  formatCell,
  formatCoordinate,
  ROW_HEIGHT,
  rowWindow,
  valueColumns,
} from './layout'

const { view } = defineProps<{ view: SolutionView }>()

const PAGE = 128

const scroller = useTemplateRef('scroller')
const { width, height } = useElementSize(scroller)
const { x: scrollLeft, y: scrollTop } = useScroll(scroller)
const visible = computed(() => rowWindow(view.rows, height.value, scrollTop.value))

/** A field's rows are its points, which the service lists. */
const isWhole = (shown: SolutionView): boolean => !shown.solution.x && !isThinned(shown)

const fetched = shallowRef<{ id: string; offset: number; solution: Solution }>()
const problem = ref<string>()
const pageStart = computed(() => Math.max(0, Math.floor(visible.value.first / PAGE) - 1) * PAGE)
watch(
  [() => view, pageStart],
  async ([current, offset], _, onCleanup) => {
    problem.value = undefined
    if (isWhole(current)) return
    const controller = new AbortController()
    const { signal } = controller
    onCleanup(() => controller.abort())
    try {
      const solution = await call('solution/rows', { id: current.id, offset, count: 4 * PAGE }, { signal })
      if (!signal.aborted) fetched.value = { id: current.id, offset, solution }
    } catch (refusal) {
      if (!signal.aborted) problem.value = messageOf(refusal)
    }
  },
  { immediate: true },
)
const held = computed(() => {
  if (isWhole(view)) return { offset: 0, solution: view.solution }
  return fetched.value?.id === view.id ? fetched.value : undefined
})

/** The coordinates stay, and the other columns pass through the room beside them. */
const columns = computed(() => {
  const all = valueColumns(held.value?.solution ?? view.solution)
  const pinned = coordinateColumns((held.value ?? view).solution)
  const brief = view.solution.x ? pinned.length : 0
  const room = width.value - (brief * COORDINATE_WIDTH || COLUMN_WIDTH)
  const fitting = Math.max(1, Math.floor(room / COLUMN_WIDTH))
  const hidden = Math.max(0, all.length - fitting)
  const first = Math.min(hidden, Math.max(0, Math.round(scrollLeft.value / COLUMN_WIDTH)))
  const shown = [...pinned, ...all.slice(first, first + fitting)]
  return { total: all.length + pinned.length, pinned: pinned.length, brief, first, hidden, shown }
})

const rows = computed(() =>
  Array.from({ length: visible.value.count }, (_, k) => {
    const index = visible.value.first + k
    return {
      index,
      cells: columns.value.shown.map(({ values }) => held.value && values[index - held.value.offset]),
    }
  }),
)
const columnIndex = (k: number): number => k + 1 + (k < columns.value.pinned ? 0 : columns.value.first)
const grouped = (count: number): string => count.toLocaleString('en')

offerExport('csv', () => viewCsv(view))
</script>

<template>
  <div ref="scroller" class="scroll" role="region" aria-label="Rows of the solution" tabindex="0">
    <div
      :style="{ height: `${visible.contentHeight}px`, width: `${width + columns.hidden * COLUMN_WIDTH}px` }"
    >
      <div
        class="viewport"
        :style="{ width: `${width}px`, height: `${height}px`, '--row': `${ROW_HEIGHT}px` }"
      >
        <table class="table" :aria-rowcount="view.rows + 1" :aria-colcount="columns.total">
          <thead>
            <tr aria-rowindex="1">
              <th
                v-for="({ head }, k) in columns.shown"
                :key="k"
                scope="col"
                class="number"
                :style="k < columns.brief ? { width: `${COORDINATE_WIDTH}px` } : undefined"
                :title="head"
                :aria-colindex="columnIndex(k)"
              >
                {{ head }}
              </th>
            </tr>
          </thead>
          <tbody class="mono">
            <tr v-for="({ index, cells }, k) in rows" :key="k" :aria-rowindex="index + 2">
              <td
                v-for="(cell, j) in cells"
                :key="j"
                class="number"
                :class="{ muted: j < columns.pinned }"
                :title="cell?.toString()"
                :aria-colindex="columnIndex(j)"
              >
                {{ j < columns.brief ? formatCoordinate(cell) : formatCell(cell) }}
              </td>
            </tr>
          </tbody>
        </table>
      </div>
    </div>
  </div>
  <p v-if="problem" class="footnote danger" role="alert">{{ problem }}</p>
  <p v-else class="footnote muted figures row">
    <span class="spacer">
      Rows {{ grouped(visible.first + 1) }}–{{ grouped(visible.first + visible.count) }} of
      {{ grouped(view.rows) }}
    </span>
    <span v-if="columns.hidden > 0">
      {{ columns.shown.length }} of {{ grouped(columns.total) }} columns; scroll sideways for more
    </span>
  </p>
</template>

<style scoped>
.scroll {
  overflow-anchor: none;
  outline-offset: -2px;
}

.viewport {
  position: sticky;
  top: 0;
  left: 0;
  overflow: clip;
}

.table {
  table-layout: fixed;
}

.table :is(th, td) {
  height: var(--row);
  padding: 0 10px 0 0;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

tbody tr:hover {
  background: var(--hover);
}
</style>
