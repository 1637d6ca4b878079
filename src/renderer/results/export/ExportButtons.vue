<script setup lang="ts">
import { ref, shallowRef } from 'vue'
import type { Exportable } from '../../charts/exportable'
import type { Figure, Size } from '../../charts/figure'
import { figurePng, figureSvg } from '../../charts/image'
import { onCommand, runCommand } from '../../commands'
import { host } from '../../service/client'
import { useModelStore } from '../../stores/model'
import { notify, notifyError } from '../../ui/notify'
import PictureDialog from './PictureDialog.vue'
import type { PictureSize } from './sizes'

const { exportable, subject } = defineProps<{ exportable: Exportable; subject: string }>()

const NO_FIGURE = 'There is no figure in view to export.'

const document = useModelStore()
const picture = shallowRef<{ figure: Figure; size: Size }>()
const writingCsv = ref(false)

async function save(suffix: string, bytes: Uint8Array): Promise<void> {
  const words = document.name.replace(/\.fde$/i, '').match(/[\p{L}\p{N}]+/gu) ?? ['solution']
  const saved = await host.saveFile({ name: words.join('-').toLowerCase().slice(0, 60) + suffix, bytes })
  if (saved) notify(`Saved ${saved.name}.`)
}

async function savePicture(
  figure: Figure,
  format: 'png' | 'svg',
  { scale, ...size }: PictureSize,
): Promise<void> {
  picture.value = undefined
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
onCommand('export-png', () => (exportable.chart ? (picture.value = exportable.chart()) : notify(NO_FIGURE)))
onCommand('export-svg', () => {
  const chart = exportable.chart?.()
  return chart ? savePicture(chart.figure, 'svg', { ...chart.size, scale: 1 }) : notify(NO_FIGURE)
})
</script>

<template>
  <div class="exports" role="group" aria-label="Export">
    <button
      class="button small quiet"
      title="Export every number at full precision"
      :disabled="!exportable.csv || writingCsv"
      @click="runCommand('export-csv')"
    >
      CSV
    </button>
    <button
      class="button small quiet"
      title="Export the figure at a size of your choice"
      :disabled="!exportable.chart"
      @click="runCommand('export-png')"
    >
      PNG
    </button>
    <button
      class="button small quiet"
      title="Export the figure as vector graphics"
      :disabled="!exportable.chart"
      @click="runCommand('export-svg')"
    >
      SVG
    </button>
    <PictureDialog
      v-if="picture"
      v-bind="picture"
      @save="(format, size) => picture && savePicture(picture.figure, format, size).catch(notifyError)"
      @close="picture = undefined"
    />
  </div>
</template>

<style scoped>
.exports {
  display: flex;
  flex: none;
}
</style>
