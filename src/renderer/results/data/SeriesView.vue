<script setup lang="ts">
import { CopyPlus, FileQuestion, FolderOpen, Trash2 } from '@lucide/vue'
import { computedAsync } from '@vueuse/core'
import { computed } from 'vue'
import type { ReadOptions, TablePreview } from '../../../solver/io/data'
import { setData } from '../../../solver/model/edit'
import type { DataSource } from '../../../solver/model/model'
import ChartView from '../../charts/ChartView.vue'
import { call } from '../../service/client'
import { counted } from '../../status/wording'
import { useModelStore } from '../../stores/model'
import EmptyState from '../../ui/EmptyState.vue'
import IconButton from '../../ui/IconButton.vue'
import { formatMoment } from '../../ui/moment'
import { offerTable } from '../common/offer-table'
import DataMessages from './DataMessages.vue'
import { seriesFigure } from './figures'
import { useImportStore } from './import'
import { withoutLines } from './lines'
import ObservationPicker from './ObservationPicker.vue'
import PreviewTable from './PreviewTable.vue'
import ReadPickers from './ReadPickers.vue'

const { source } = defineProps<{ source: DataSource }>()

const document = useModelStore()
const imports = useImportStore()

/** The last reading stays in view until the next is there. */
const reading = computed<ReturnType<typeof document.readings.get>>(
  (last) => document.readings.get(source.name) ?? last,
)
const series = computed(() => reading.value?.series)
const fileId = computed(() => document.fileIdOf(source.file))

/** Only these options change the preview, and a large file is slow to read again. */
const format = computed(() => {
  const { sheet, encoding, where } = source.options
  return JSON.stringify({ sheet, encoding, where })
})
const preview = computedAsync(async (onCancel) => {
  const [id, options] = [fileId.value, JSON.parse(format.value) as ReadOptions]
  const controller = new AbortController()
  onCancel(() => controller.abort())
  if (!id) return undefined
  const ask = (where: ReadOptions['where']): Promise<TablePreview> =>
    call('data/preview', { id, options: { ...options, where } }, { signal: controller.signal })
  // The reading meets the same fault and reports it, and the pickers are needed to mend a faulty filter.
  return ask(options.where)
    .catch(() => ask([]))
    .catch(() => undefined)
})
const file = computed(() => source.file)
const earlier = computedAsync(() => (fileId.value ? null : call('data/find', { name: file.value })))

const summary = computed(() =>
  [
    series.value && counted(series.value.t.length, 'point'),
    preview.value && counted(preview.value.rowCount, 'row'),
  ]
    .filter(Boolean)
    .join(' from '),
)
const figure = computed(() => {
  if (!series.value) return undefined
  const { value = source.name, unit = 'days' } = source.options
  const { origin } = series.value
  return seriesFigure(series.value, value, origin ? `t, in ${unit} from ${origin}` : 't')
})

function change(options: ReadOptions): void {
  document.text = setData(document.text, source.name, source.file, options)
}

function remove(): void {
  const observations = document.model?.observations.filter(({ data }) => data === source.name) ?? []
  document.text = withoutLines(document.text, [source, ...observations])
}

offerTable(() => {
  const { t = [], values = [] } = series.value ?? {}
  const rows = t.map((time, k) => [time, values[k]])
  return { heads: ['t', source.name], rows }
})
</script>

<template>
  <fieldset class="stack" :disabled="!document.sound">
    <div class="row">
      <h2 class="truncate" :title="source.file">{{ source.file }}</h2>
      <span class="muted figures summary">{{
        document.readings.get(source.name) ? summary : 'Reading…'
      }}</span>
      <span class="spacer" />
      <IconButton
        :icon="FolderOpen"
        label="Read another file in its place"
        small
        @click="imports.choose(source)"
      />
      <IconButton
        :icon="CopyPlus"
        label="Take another series from this file"
        small
        @click="imports.repeat(source)"
      />
      <IconButton :icon="Trash2" label="Remove this series from the model" small @click="remove" />
    </div>
    <ReadPickers
      v-if="fileId"
      :options="source.options"
      :preview
      :origin="series?.origin"
      :has-problem="!!reading?.problem"
      @change="change"
    >
      <ObservationPicker :name="source.name" />
    </ReadPickers>
    <p v-else-if="series" class="row muted kept">
      <span class="spacer">This series was stored with the run.</span>
      <button v-if="earlier" class="button small" @click="document.attach(source.file, earlier.id)">
        Read the copy imported {{ formatMoment(earlier.keptAt) }}
      </button>
    </p>
  </fieldset>
  <EmptyState v-if="reading?.isMissing" :icon="FileQuestion" :title="`Where is “${source.file}”?`">
    <p>The model reads {{ source.name }} from this file. Drop it on the window, or choose it.</p>
    <div class="row">
      <button class="button primary" @click="imports.choose(source)">Choose the file</button>
      <button v-if="earlier" class="button" @click="document.attach(source.file, earlier.id)">
        Use the copy imported {{ formatMoment(earlier.keptAt) }}
      </button>
    </div>
  </EmptyState>
  <DataMessages v-else :problem="reading?.problem" :warnings="series?.warnings" />
  <ChartView v-if="figure" :figure :label="`The series ${source.name} as it was read`" />
  <PreviewTable
    v-if="preview"
    :preview
    :used="[
      source.options.time,
      source.options.value,
      ...(source.options.where ?? []).map((one) => one.column),
    ]"
  />
</template>

<style scoped>
fieldset {
  min-width: 0;
  margin: 0;
  padding: 0;
  border: 0;
  gap: 6px;
}

.summary {
  flex: none;
}

.summary,
.kept {
  font-size: 12px;
}
</style>
