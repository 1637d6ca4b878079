import { inject, onScopeDispose, provide, shallowReactive, type InjectionKey } from 'vue'
import type { Figure, Size } from './figure'

/** What the tab in view can export. */
export interface Exportable {
  chart?: () => { figure: Figure; size: Size }
  csv?: () => Promise<Uint8Array>
}

const KEY: InjectionKey<Exportable> = Symbol('exportable')

export function collectExports(): Exportable {
  const exportable = shallowReactive<Exportable>({})
  provide(KEY, exportable)
  return exportable
}

/** Puts `source` behind the export buttons for as long as the calling component lives. */
export function offerExport<K extends keyof Exportable>(kind: K, source: Exportable[K]): void {
  const exportable = inject(KEY, undefined)
  if (!exportable) return
  exportable[kind] = source
  onScopeDispose(() => {
    if (exportable[kind] === source) exportable[kind] = undefined
  })
}
