import { HOME_CAMERA } from '../../charts/camera'
import { documentState } from '../document-state'

export const useChosenAxes = documentState<string[] | undefined>(() => undefined)
export const useCamera = documentState(() => HOME_CAMERA)
export const useMarksEquilibria = documentState(() => true)
export const useArrows = documentState<boolean | undefined>(() => undefined)
