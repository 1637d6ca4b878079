import { SURFACE_CAMERA } from '../../charts/surface'
import { documentState } from '../document-state'

export type FieldView = 'map' | 'surface' | 'profiles'

/** What is left out follows the model and its solution. */
export interface FieldChoices {
  view?: FieldView
  series?: string
  error?: boolean
  /** Profiles of every unknown at once. */
  together?: boolean
  /** Profiles at several times. */
  snapshots?: boolean
  /** The scale fits the time in view, and not the whole run. */
  rescaled?: boolean
}

export const useFieldChoices = documentState<FieldChoices>(() => ({}))
export const useFieldTime = documentState<number | undefined>(() => undefined)
export const useFieldCamera = documentState(() => SURFACE_CAMERA)
