import { auto } from './auto'
import type { Method } from './method'

/** The only list of methods. */
export const METHODS: readonly Method[] = [auto]
