import { documentState } from '../document-state'

export type Section = 'series' | 'fit' | 'operators' | 'forecast'

export const useSection = documentState<Section>(() => 'series')
/** The name of the `data` line in view. */
export const useChosenSeries = documentState<string | undefined>(() => undefined)
/** The percentage of the data that a forecast holds out. */
export const useHoldout = documentState(() => 20)
