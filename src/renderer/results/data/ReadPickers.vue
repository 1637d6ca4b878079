<script setup lang="ts">
import { computed, ref } from 'vue'
import { DATE_ORDERS, DECIMAL_MARKS, TIME_UNITS, type ReadOptions } from '../../../solver/io/data/options'
import type { TablePreview } from '../../../solver/io/data'
import OptionPicker from './OptionPicker.vue'

const props = defineProps<{
  options: ReadOptions
  preview?: TablePreview
  origin?: string
  hasProblem: boolean
}>()
const emit = defineEmits<{ change: [ReadOptions] }>()

const DATE_NAMES = { dmy: 'day, month, year', mdy: 'month, day, year', ymd: 'year, month, day' }
const ENCODINGS = ['utf-8', 'utf-16le', 'windows-1252', 'windows-1250', 'windows-1251', 'shift_jis', 'gbk']

const change = (changed: ReadOptions): void => emit('change', { ...props.options, ...changed })
const among = <T,>(choices: readonly T[], picked?: string): T | undefined =>
  choices.find((choice) => choice === picked)

const headsWithout = (...kinds: string[]): string[] =>
  props.preview?.heads.filter((_, column) => !kinds.includes(props.preview?.kinds[column] ?? '')) ?? []
const choices = computed(() => new Map(Object.entries(props.preview?.choices ?? {})))
const filters = computed(() => props.options.where ?? [])
const unfiltered = computed(() =>
  [...choices.value.keys()].filter((head) => !filters.value.some(({ column }) => column === head)),
)
const isWide = computed(() => props.preview?.layout === 'wide')
const hasDates = computed(
  () => isWide.value || props.origin !== undefined || (props.preview?.kinds.includes('date') ?? false),
)

/** No text takes the filter away. */
function filter(column: string, text: string | undefined): void {
  const others = filters.value.filter((one) => one.column !== column)
  change({ where: text === undefined ? others : [...others, { column, text }] })
}

function addFilter(column: string | undefined): void {
  if (column) filter(column, choices.value.get(column)?.find(Boolean))
}

function pickOrigin({ target }: Event): void {
  // A year that is still being typed reads as 0002, 0020 and 0202.
  if (target instanceof HTMLInputElement && !target.value.startsWith('0'))
    change({ origin: target.value || undefined })
}

const asked = ref(false)
const showsFormat = computed(() => {
  const { dates, decimal, encoding } = props.options
  return asked.value || props.hasProblem || Boolean(dates ?? decimal ?? encoding)
})
</script>

<template>
  <div class="pickers compact">
    <OptionPicker
      v-if="(preview?.sheets?.length ?? 0) > 1 || options.sheet"
      label="Sheet"
      blank="the first"
      :value="options.sheet"
      :choices="preview?.sheets ?? []"
      @pick="(sheet) => emit('change', { sheet })"
    />
    <template v-if="!isWide">
      <OptionPicker
        label="Time column"
        blank="the first"
        :value="options.time"
        :choices="preview?.heads ?? []"
        @pick="(time) => change({ time })"
      />
      <OptionPicker
        label="Value column"
        blank="the second"
        :value="options.value"
        :choices="headsWithout('date')"
        @pick="(value) => change({ value })"
      />
    </template>
    <slot />
    <OptionPicker
      v-for="{ column, text } in filters"
      :key="column"
      class="filter"
      :label="`Where ${column} is`"
      blank="anything"
      :value="text"
      :choices="choices.get(column) ?? []"
      @pick="(picked) => filter(column, picked)"
    />
    <OptionPicker
      v-if="unfiltered.length"
      label="Filter by"
      :blank="filters.length ? 'nothing more' : 'nothing'"
      :value="undefined"
      :choices="unfiltered"
      @pick="addFilter"
    />
    <template v-if="hasDates">
      <label class="field">
        <span>Date at t = 0</span>
        <input
          type="date"
          class="input"
          max="9999-12-31"
          :value="(options.origin ?? origin)?.slice(0, 10)"
          @change="pickOrigin"
        />
      </label>
      <OptionPicker
        label="Unit of t"
        blank="days"
        :value="options.unit === 'days' ? undefined : options.unit"
        :choices="TIME_UNITS.filter((unit) => unit !== 'days')"
        @pick="(unit) => change({ unit: among(TIME_UNITS, unit) })"
      />
    </template>
    <template v-if="showsFormat">
      <OptionPicker
        label="Order in dates"
        blank="detect"
        :value="options.dates"
        :choices="DATE_ORDERS"
        :names="DATE_NAMES"
        @pick="(dates) => change({ dates: among(DATE_ORDERS, dates) })"
      />
      <OptionPicker
        label="Decimal mark"
        blank="detect"
        :value="options.decimal"
        :choices="DECIMAL_MARKS"
        @pick="(decimal) => change({ decimal: among(DECIMAL_MARKS, decimal) })"
      />
      <OptionPicker
        label="Encoding"
        blank="detect"
        :value="options.encoding"
        :choices="ENCODINGS"
        @pick="(encoding) => change({ encoding })"
      />
    </template>
    <button v-else class="button small quiet more" @click="asked = true">File format…</button>
  </div>
</template>

<style scoped>
.pickers {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(112px, 1fr));
  align-items: end;
  gap: 6px 8px;
}

.pickers :deep(.field > span) {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.pickers .input {
  padding-inline: 6px 3px;
}

.filter {
  grid-column: span 2;
}

.more {
  justify-self: start;
}
</style>
