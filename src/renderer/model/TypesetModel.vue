<script setup lang="ts">
import { computed } from 'vue'
import { modelToLatex } from '../../solver/model/latex'
import { useModelStore } from '../stores/model'
import MathText from '../ui/MathText.vue'

/** Typesetting a thousand equations would stall the typing. */
const MOST_LINES = 120

const document = useModelStore()
const all = computed(() => (document.model ? modelToLatex(document.soundText) : []))

const linesOf = (...kinds: string[]): string[] =>
  all.value.filter(({ kind }) => kinds.includes(kind)).map(({ latex }) => latex)

const groups = computed(() =>
  [
    { style: 'equations', prefix: '\\displaystyle ', lines: linesOf('equation') },
    { style: 'conditions', prefix: '', lines: linesOf('phase') },
    { style: 'conditions', prefix: '', lines: linesOf('noise') },
    { style: 'conditions', prefix: '', lines: linesOf('definition') },
    { style: 'conditions', prefix: '', lines: linesOf('initial', 'span') },
    { style: 'conditions', prefix: '', lines: linesOf('exact'), label: 'exact' },
  ].filter(({ lines }) => lines.length),
)
</script>

<template>
  <div class="pane">
    <section class="scroll" aria-label="Equations" tabindex="0">
      <div v-if="document.model && !document.blank" class="sheet" :class="{ muted: !document.sound }">
        <div v-for="({ style, prefix, lines, label }, group) in groups" :key="group" :class="style">
          <span v-if="label" class="label muted">{{ label }}</span>
          <MathText
            v-for="(latex, index) in lines.slice(0, MOST_LINES)"
            :key="index"
            :latex="prefix + latex"
          />
          <span v-if="lines.length > MOST_LINES" class="label muted"
            >and {{ lines.length - MOST_LINES }} more</span
          >
        </div>
      </div>
      <p v-else class="empty-state">The equations appear here as they were understood.</p>
    </section>
  </div>
</template>

<style scoped>
.scroll {
  display: flex;
}

.sheet {
  display: flex;
  flex-direction: column;
  gap: 6px;
  margin: auto;
  padding: 10px 14px;
}

.equations {
  display: flex;
  flex-direction: column;
  gap: 10px;
  margin: 0 auto 2px;
  font-size: 14px;
}

/* A long equation wraps with a hanging indent. */
.equations > * {
  padding-left: 2em;
  text-indent: -2em;
}

.equations > * :deep(.katex-html > *) {
  text-indent: 0;
}

.conditions {
  display: flex;
  flex-wrap: wrap;
  align-items: baseline;
  justify-content: center;
  gap: 4px 20px;
  font-size: 12px;
}

.label {
  margin-right: -10px;
  font-size: 12px;
}
</style>
