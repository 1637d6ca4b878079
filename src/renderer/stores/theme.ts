import { usePreferredDark } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, watchSyncEffect } from 'vue'
import { remembered } from './remembered'

export const useThemeStore = defineStore('theme', () => {
  const choice = remembered<'system' | 'light' | 'dark'>('theme', 'system')
  const systemIsDark = usePreferredDark()
  const dark = computed(() => (choice.value === 'system' ? systemIsDark.value : choice.value === 'dark'))

  // Synchronous, so that whoever watches `dark` reads the new CSS variables.
  watchSyncEffect(() => document.documentElement.classList.toggle('dark', dark.value))

  /** Toggling back to the system's theme follows the system again. */
  function toggle(): void {
    if (dark.value !== systemIsDark.value) choice.value = 'system'
    else choice.value = dark.value ? 'light' : 'dark'
  }

  return { dark, toggle }
})
