import { createEventHook } from '@vueuse/core'

const requests = createEventHook<string>()

/** Brings a tab of the results into view, by its id. */
export const requestTab = (id: string): void => void requests.trigger(id)
export const onTabRequest = requests.on
