import { HOME_CAMERA } from '../../charts/camera'
import type { Range } from '../../charts/scale'
import { documentState } from '../document-state'

export const useChosenAxes = documentState<string[] | undefined>(() => undefined)
export const useCamera = documentState(() => HOME_CAMERA)
/** The ranges of a zoomed portrait in two dimensions, and the axes that they are for. */
export const useWindow = documentState<{ axes: string; ranges: Range[] } | undefined>(() => undefined)
export const useMarksEquilibria = documentState(() => true)
export const useArrows = documentState<boolean | undefined>(() => undefined)
