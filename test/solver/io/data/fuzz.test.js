import fc from 'fast-check'
import { it } from 'vitest'
import { damagedFiles, isSoundOrRefused, oddOptions, readsBack, savedSeries } from './generators'

it('reads a series back however it was saved, or calls the file ambiguous', () => {
  fc.assert(fc.property(savedSeries, readsBack), { seed: 1, numRuns: 500 })
}, 60_000)

it('gives a sound preview and series or an InputError, whatever the damage and the options', () => {
  fc.assert(fc.property(damagedFiles, oddOptions, isSoundOrRefused), { seed: 1, numRuns: 1000 })
}, 60_000)
