<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { Exportable } from '../../charts/exportable'
import type { Figure, Size } from '../../charts/figure'
import { figurePng, figureSvg } from '../../charts/image'
import { onCommand, runCommand } from '../../commands'
import { host } from '../../service/client'
import { useModelStore } from '../../stores/model'
import { notify } from '../../ui/notify'
import PictureDialog from './PictureDialog.vue'

const { exportable, subject } = defineProps<{ exportable: Exportable; subject: string }>()

const NO_FIGURE = 'There is no figure in view to export.'

const document = useModelStore()
const asksForSize = ref(false)
const picture = computed(() => (asksForSize.value ? exportable.chart?.() : undefined))
const writingCsv = ref(false)
watch(picture, (shown) => (asksForSize.value &&= shown !== undefined))

const buttons = computed(
  () =>
    [
      {
        command: 'export-csv',
        label: 'CSV',
        title: 'Export every number at full precision',
        ready: exportable.csv && !writingCsv.value,
      },
      {
        command: 'export-png',
        label: 'PNG',
        title: 'Export the figure for print, as PNG or SVG',
        ready: exportable.chart,
      },
      {
        command: 'export-svg',
        label: 'SVG',
        title: 'Export the figure as it stands, as vector graphics',
        ready: exportable.chart,
      },
    ] as const,
)

async function save(suffix: string, bytes: Uint8Array): Promise<void> {
  const words = document.name.replace(/\.fde$/i, '').match(/[\p{L}\p{N}]+/gu) ?? ['solution']
  const saved = await host.saveFile({ name: words.join('-').toLowerCase().slice(0, 60) + suffix, bytes })
  if (saved) notify(`Saved ${saved.name}.`)
}

async function savePicture(format: 'png' | 'svg', figure: Figure, size: Size, scale = 1): Promise<void> {
  asksForSize.value = false
  const bytes =
    format === 'png'
      ? await figurePng(figure, size, scale)
      : new TextEncoder().encode(figureSvg(figure, size))
  await save(`-${subject}.${format}`, bytes)
}

onCommand('export-csv', async () => {
  if (!exportable.csv) return notify('There are no numbers in view to export.')
  writingCsv.value = true
  await save('.csv', await exportable.csv().finally(() => (writingCsv.value = false)))
})
onCommand('export-png', () => (exportable.chart ? (asksForSize.value = true) : notify(NO_FIGURE)))
onCommand('export-svg', () => {
  const chart = exportable.chart?.()
  return chart ? savePicture('svg', chart.figure, chart.size) : notify(NO_FIGURE)
})
</script>

<template>
  <div class="exports" role="group" aria-label="Export">
    <button
      v-for="{ command, label, title, ready } in buttons"
      :key="command"
      class="button small quiet"
      :title
      :disabled="!ready"
      @click="runCommand(command)"
    >
      {{ label }}
    </button>
    <PictureDialog v-if="picture" v-bind="picture" @save="savePicture" @close="asksForSize = false" />
  </div>
</template>

<style scoped>
.exports {
  display: flex;
  flex: none;
}
</style>
