import { computed, type ComputedRef } from 'vue'

function alike(one: unknown, other: unknown): boolean {
  if (one === other) return true
  if (!(one instanceof Object && other instanceof Object)) return false
  const fields = Object.entries(one)
  return (
    fields.length === Object.keys(other).length &&
    fields.every(([key, value]) => value === Reflect.get(other, key))
  )
}

/**
 * A computed list of plain data that stays the same array while its items, or their fields, do. Each move of a slider
 * makes a new model, and what merely reads it should not be drawn again.
 */
export function steadyList<T>(read: () => T[]): ComputedRef<T[]> {
  return computed((before?: T[]) => {
    const now = read()
    return before?.length === now.length && now.every((item, k) => alike(item, before[k])) ? before : now
  })
}
