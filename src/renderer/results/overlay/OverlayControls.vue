<script setup lang="ts">
import { Layers } from '@lucide/vue'
import { orderSymbol } from './members'
import { useOverlayStore } from './store'

const overlay = useOverlayStore()
</script>

<template>
  <div
    v-if="overlay.offered.orders || overlay.offered.truth"
    class="row overlay"
    role="group"
    aria-label="Overlay"
    :aria-busy="overlay.busy"
  >
    <button
      v-if="overlay.offered.truth"
      class="button small"
      title="Overlay the adaptive solver's solution, with any noise off"
      :aria-pressed="overlay.mode === 'truth'"
      @click="overlay.toggle('truth')"
    >
      True solution
    </button>
    <button
      v-if="overlay.offered.orders"
      class="button small"
      title="Overlay the solutions for several orders"
      :aria-pressed="overlay.mode === 'orders'"
      @click="overlay.toggle('orders')"
    >
      <Layers :size="13" aria-hidden="true" /> Orders
    </button>
    <button
      v-if="overlay.offered.operators"
      class="button small"
      title="Overlay the solutions under every operator"
      :aria-pressed="overlay.mode === 'operators'"
      @click="overlay.toggle('operators')"
    >
      Operators
    </button>
    <input
      v-if="overlay.mode === 'orders'"
      v-model.lazy="overlay.orderText"
      class="input"
      aria-label="Orders to overlay"
      :title="`Values of ${orderSymbol(overlay.parameters ?? [])}; Enter applies them`"
      :aria-invalid="'problem' in overlay.parsed"
      spellcheck="false"
    />
    <span v-if="overlay.busy" class="muted solving">Solving…</span>
  </div>
</template>

<style scoped>
.overlay {
  --control-height: 24px;
  position: relative;
  font-size: 12px;
}

.input {
  width: 122px;
}

/* Quick solves end before this shows, so that a slider does not make it flicker. */
.solving {
  position: absolute;
  top: 100%;
  z-index: 1;
  padding: 2px 6px;
  background: var(--surface);
  animation: appear 0.4s step-end;
}

@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>
