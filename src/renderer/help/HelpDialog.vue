<script setup lang="ts">
import { ref } from 'vue'
import { onCommand } from '../commands'
import UiDialog from '../ui/UiDialog.vue'
import { HELP } from './reference'

const open = ref(false)
onCommand('help', () => (open.value = true))
</script>

<template>
  <UiDialog v-model:open="open" title="The model language" :width="720">
    <article class="stack" tabindex="0">
      <p>Write one statement a line, in any order, much as a paper prints it.</p>
      <section v-for="{ title, rows } in HELP" :key="title">
        <h3 class="caption">{{ title }}</h3>
        <dl>
          <div v-for="[written, meaning] in rows" :key="written">
            <dt class="mono">{{ written }}</dt>
            <dd class="muted">{{ meaning }}</dd>
          </div>
        </dl>
      </section>
    </article>
  </UiDialog>
</template>

<style scoped>
article {
  gap: 18px;
  outline-offset: 10px;
}

h3 {
  margin-bottom: 6px;
}

dl > div {
  display: grid;
  grid-template-columns: 250px 1fr;
  align-items: baseline;
  padding: 5px 0;
  border-top: 1px solid var(--border);
}

dt {
  white-space: pre;
}
</style>
