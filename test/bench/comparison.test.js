import { expect, it } from 'vitest'
import { AUDITED, AUTO, compareWithPeers } from '../../bench/comparison'
import { PROBLEM_NAMES } from '../../bench/problems'
import { summaryOf } from '../../bench/targets'

const runs = (solver, ...figures) =>
  PROBLEM_NAMES.flatMap((problem) =>
    figures.map(([error, seconds, steps]) => ({ problem, solver, setting: '', error, seconds, steps })),
  )
const OWN = [...runs(AUTO, [1e-8, 1], [1e-11, 2], [1e-13, 4], [NaN, 0.1]), ...runs(AUDITED, [1e-13, 10])]

it('sets each peer against the loosest tolerance that is accurate enough', () => {
  const peers = [
    ...runs('FHBVM', [1e-15, 100], [1e-9, 5]),
    ...runs('pycaputo', [1e-5, 9, 256], [1e-7, 300, 4096]),
  ]
  const { fhbvm, pycaputo } = compareWithPeers([...OWN, ...peers]).outcomes
  expect(fhbvm).toEqual({ measured: '25×, 25×, 25×, 25×; with the audit 10×, 10×, 10×, 10×', isMet: true })
  expect(pycaputo).toMatchObject({ measured: expect.stringMatching(/^150×/), isMet: false })
})

it('misses a target whose error is not reached, and gives no verdict without the peer', () => {
  const { outcomes } = compareWithPeers([...OWN, ...runs('pycaputo', [1e-12, 1e6, 4096])])
  expect(
    summaryOf(outcomes)
      .rows.slice(0, 2)
      .map((row) => row.at(-1)),
  ).toEqual(['not run', 'missed'])
})
