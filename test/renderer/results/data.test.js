import { expect, test } from 'vitest'
import { freeName, likelyColumns, withoutLines } from '../../../src/renderer/results/data/lines'
import { differences } from '../../../src/renderer/results/overlay/differences'
import { parseModel } from '../../../src/solver/model/language/parse'

const BARE = 'D^0.5 y = -y\ny(0) = 1\nt in [0, 1]\n'
const TEXT = `${BARE}data obs = "a.csv" # first\nobserve y = obs\n`

test('a new series takes no name that is in use', () => {
  expect([BARE, TEXT, `${TEXT}param obs2 = 1`].map(freeName)).toEqual(['obs', 'obs2', 'obs3'])
})

test('the likely columns are the dates and the first numbers', () => {
  const table = { layout: 'long', heads: ['code', 'cases', 'day'], kinds: ['text', 'number', 'date'] }
  expect(likelyColumns(table)).toEqual({ time: 'day', value: 'cases' })
  expect(likelyColumns({ ...table, layout: 'wide' })).toEqual({})
})

test('removing a series leaves the rest of the text', () => {
  const { data, observations } = parseModel(TEXT)
  expect(withoutLines(TEXT, [...data, ...observations])).toBe(BARE)
})

test('a comparison of runs says only which share their data', () => {
  const run = (last) => ({
    text: TEXT,
    settings: { data: { obs: { t: [0, 1], values: [1, last], warnings: [] } } },
  })
  expect(differences([run(2), run(2)])).toEqual([])
  expect(differences([run(2), run(3), run(2)])).toEqual([
    { subject: 'Data', values: ['data set 1', 'data set 2', 'data set 1'] },
  ])
})
