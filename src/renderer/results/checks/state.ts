import { documentState } from '../document-state'

export type Section = 'conditions' | 'equilibria' | 'r0'

export const useSection = documentState<Section | undefined>(() => undefined)
export const usePickedEquilibrium = documentState(() => 0)
