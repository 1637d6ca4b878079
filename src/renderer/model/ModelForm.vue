<script setup lang="ts">
import { computed } from 'vue'
import { outline, setAxis, setInitial, setOperator, setSpan } from '../../solver/model/edit'
import { OPERATOR_NAMES, OPERATORS } from '../../solver/model/model'
import { useModelStore } from '../stores/model'
import ParameterFields from './ParameterFields.vue'
import TextField from './TextField.vue'

const document = useModelStore()
const form = computed(() => outline(document.text))
const operator = computed({
  get: () => form.value.operator,
  set: (chosen) => (document.text = setOperator(document.text, chosen)),
})

function changeSpan(start: string, end: string): void {
  document.text = setSpan(document.text, start, end)
}

function changeAxis(name: 'x' | 'y', start: string, end: string): void {
  document.text = setAxis(document.text, name, start, end)
}
</script>

<template>
  <div class="pane">
    <div class="scroll stack">
      <ParameterFields v-if="form.parameters.length" :parameters="form.parameters" />
      <p v-else class="muted">A line such as <code>param alpha = 0.8</code> gives a slider.</p>
      <div class="fields">
        <label class="field operator">
          <span>Operator</span>
          <select v-if="document.model?.phases.length" class="select" disabled>
            <option>Set by each phase</option>
          </select>
          <select v-else v-model="operator" class="select">
            <option v-for="id in OPERATORS" :key="id" :value="id">
              {{ id === 'caputo' && form.clockText ? 'ψ-Caputo' : OPERATOR_NAMES[id] }}
            </option>
          </select>
        </label>
        <template v-if="form.span">
          <label class="field">
            <span>{{ form.axes.length ? 't from' : 'From' }}</span>
            <TextField :value="form.span.startText" @commit="changeSpan($event, form.span.endText)" />
          </label>
          <label class="field">
            <span>{{ form.axes.length ? 't to' : 'To' }}</span>
            <TextField :value="form.span.endText" @commit="changeSpan(form.span.startText, $event)" />
          </label>
        </template>
        <div v-for="({ name, startText, endText }, k) in form.axes" :key="k" class="ends">
          <label class="field">
            <span>{{ name }} from</span>
            <TextField :value="startText" @commit="changeAxis(name, $event, endText)" />
          </label>
          <label class="field">
            <span>{{ name }} to</span>
            <TextField :value="endText" @commit="changeAxis(name, startText, $event)" />
          </label>
        </div>
        <label
          v-for="{ label, valueText } in form.initial"
          :key="label"
          class="field"
          :class="{ profile: form.axes.length }"
        >
          <span class="truncate" :title="label">{{ label }}</span>
          <TextField :value="valueText" @commit="document.text = setInitial(document.text, label, $event)" />
        </label>
      </div>
    </div>
  </div>
</template>

<style scoped>
.scroll {
  --control-height: 26px;
  padding: 12px 14px;
}

.fields {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(68px, 1fr));
  gap: 8px;
}

.operator {
  grid-column: span 2;
}

.ends {
  display: grid;
  grid-column: span 2;
  grid-template-columns: subgrid;
}

.profile {
  grid-column: 1 / -1;
}
</style>
