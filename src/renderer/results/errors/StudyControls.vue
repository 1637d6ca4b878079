<script setup lang="ts">
import { computed } from 'vue'
import { REFINEMENTS } from '../../../solver/analysis/errors/study'
import type { Variant } from '../../../solver/settings'
import { symbolOf } from '../../charts/format'
import UiPopover from '../../ui/UiPopover.vue'
import type { Choices, Form } from './choices'

const { form } = defineProps<{ form: Form }>()
const choices = defineModel<Choices>({ required: true })

const VARIANT_CHOICES: Record<string, Variant[]> = {
  repaired: ['repaired'],
  published: ['published'],
  both: ['published', 'repaired'],
}

const variant = computed({
  get: () => (form.variants.length > 1 ? 'both' : form.variants[0]),
  set: (name) => choose({ variants: VARIANT_CHOICES[name] }),
})
const methods = computed({ get: () => form.methods, set: (ids) => choose({ methods: ids }) })
const refine = computed({
  get: () => form.refine,
  set: (what) => choose({ refine: what, steps: undefined, cells: undefined }),
})
const summary = computed(() => (form.methods.length > 1 ? `${form.methods.length} methods` : form.methods[0]))

function choose(changes: Choices): void {
  choices.value = { ...choices.value, ...changes }
}

const typed = ({ target }: Event): string => (target instanceof HTMLInputElement ? target.value : '')
</script>

<template>
  <div class="toolbar controls">
    <div class="field">
      <span>Methods</span>
      <UiPopover align="start">
        <template #trigger>
          <button class="select picker" :aria-label="`Methods: ${summary}`">{{ summary }}</button>
        </template>
        <label
          v-for="{ id, name, summary: about } in form.schemes"
          :key="id"
          class="row method"
          :title="about"
        >
          <input
            v-model="methods"
            type="checkbox"
            :value="id"
            :disabled="methods.length === 1 && methods[0] === id"
          />
          {{ id }}
          <span class="muted truncate spacer">{{ name }}</span>
        </label>
      </UiPopover>
    </div>
    <label v-if="form.hasVariants" class="field">
      <span>Variants</span>
      <select v-model="variant" class="select">
        <option v-for="(_, name) in VARIANT_CHOICES" :key="name" :value="name">{{ name }}</option>
      </select>
    </label>
    <label
      v-for="{ name, description, text } in form.options"
      :key="name"
      class="field list"
      :title="description"
    >
      <span>{{ symbolOf(name) }}</span>
      <input
        class="input"
        :value="text"
        @input="choose({ options: { ...choices.options, [name]: typed($event) } })"
      />
    </label>
    <label v-if="form.refine" class="field">
      <span>Refine</span>
      <select v-model="refine" class="select">
        <option v-for="what in REFINEMENTS" :key="what" :value="what">{{ what }}</option>
      </select>
    </label>
    <label v-if="form.steps !== undefined" class="field list steps">
      <span>Steps</span>
      <input class="input" :value="form.steps" @input="choose({ steps: typed($event) })" />
    </label>
    <label v-if="form.cells !== undefined" class="field list steps" title="In each direction">
      <span>Cells</span>
      <input class="input" :value="form.cells" @input="choose({ cells: typed($event) })" />
    </label>
    <label v-if="form.hasOrders" class="field list orders" title="A list such as 0.5, 0.7, 0.9">
      <span>Orders</span>
      <input
        class="input"
        :value="form.orders"
        placeholder="as written"
        @input="choose({ orders: typed($event) })"
      />
    </label>
  </div>
</template>

<style scoped>
.controls {
  --control-height: 26px;
  font-size: 12px;
  font-variant-numeric: tabular-nums;
}

.picker {
  text-align: left;
  white-space: nowrap;
}

.list {
  flex: 1 1 40px;
}

.steps {
  flex: 3 1 100px;
}

.orders {
  flex: 2 1 72px;
}

.method {
  padding: 4px 2px;
  white-space: nowrap;
  cursor: pointer;
}

.method span {
  padding-left: 12px;
  font-size: 12px;
  text-align: right;
}
</style>
