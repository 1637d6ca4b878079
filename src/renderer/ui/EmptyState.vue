<script setup lang="ts">
import { CircleAlert } from '@lucide/vue'
import type { Component } from 'vue'

defineProps<{ title: string; icon?: Component; failed?: boolean }>()
</script>

<template>
  <div class="empty-state" :role="failed ? 'alert' : undefined">
    <component
      :is="failed ? CircleAlert : icon"
      v-if="failed || icon"
      :size="28"
      :class="{ danger: failed }"
      aria-hidden="true"
    />
    <h2>{{ title }}</h2>
    <slot />
  </div>
</template>
