import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { solveJson } from './cli'

const AXES = { t: '--at', x: '--at-x', y: '--at-y' }

export function readCases(name) {
  return JSON.parse(readFileSync(new URL(`../cases/${name}.json`, import.meta.url), 'utf8'))
}

function placeArguments(entries) {
  return Object.entries(AXES).flatMap(([axis, flag]) => {
    const places = new Set(entries.filter((entry) => axis in entry).map((entry) => entry[axis]))
    return places.size > 0 ? [flag, [...places].sort((a, b) => a - b).join(',')] : []
  })
}

function measured(result, entry) {
  if (entry.error) return result.error[entry.error]
  const indexOn = (axis) =>
    result[axis].findIndex((place) => Math.abs(place - entry[axis]) <= 1e-12 * Math.abs(place))
  const axes = Object.keys(AXES).filter((axis) => axis in entry)
  return axes.reduce((values, axis) => values?.[indexOn(axis)], result.values[entry.name])
}

/** Solves a case through the command line and checks each of its expected values and errors. */
export async function checkCase({ model, args = [], expect: entries }) {
  const result = await solveJson(model, [...args, ...placeArguments(entries)])
  for (const entry of entries) {
    const actual = measured(result, entry)
    const label = `${JSON.stringify(entry)} gave ${actual}`
    expect(actual, label).toBeTypeOf('number')
    if ('below' in entry) expect(actual, label).toBeLessThan(entry.below)
    else
      expect(Math.abs(actual - entry.value), label).toBeLessThanOrEqual(
        entry.abs ?? entry.rel * Math.abs(entry.value),
      )
  }
}

/** One test for each case of test/cases/NAME.json. */
export function describeCases(name) {
  describe(`${name}.json`, () => {
    for (const entry of readCases(name)) it(entry.id, () => checkCase(entry))
  })
}
