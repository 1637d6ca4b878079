import { readFileSync } from 'node:fs'
import { beforeAll, describe, expect, it } from 'vitest'
import { EXAMPLES } from '../../../../src/shared/examples'
import { PRINTED_TABLES } from '../../../../src/shared/printed-tables'
import { compareTable, countVerdicts, verdictOn } from '../../../../src/solver/analysis/errors/paper'
import { inProcess } from '../../../support/trials'

it.each([
  ['0.0020', 0.00204, 'reproduces'],
  ['0.0020', 0.00206, 'differs'],
  ['2.8610e-9', 2.86104e-9, 'reproduces'],
  ['2.8610e-9', 2.8612e-9, 'differs'],
  ['1.1102e-15', 0, 'round-off'],
  ['1.6875e-13', 4.1e-14, 'differs'],
  ['0.1', NaN, 'differs'],
])('%s against %d %s', (printed, computed, verdict) => expect(verdictOn(printed, computed)).toBe(verdict))

it('takes a span by row, quotes printed-only columns, and drops a reading that explains nothing', async () => {
  const table = {
    settings: { method: 'trapezoid', steps: 10 },
    rowHeads: ['T'],
    columns: [
      { head: 'own', note: 'finer' },
      { head: 'other', printedOnly: true },
    ],
    rows: [
      { heads: ['2'], until: 2, cells: ['0.0400', '7'] },
      { heads: ['1'], cells: ['0.00125', null] },
      { heads: ['1'], cells: ['0.3', null] },
    ],
    notes: { finer: { text: 'With 20 steps.', reading: { settings: { steps: 20 } } } },
  }
  const { rows } = await compareTable("y' = 3 t^2\ny(0) = 0\nt in [0, 1]\nexact y = t^3", table, inProcess)
  expect(rows.map(({ cells: [own] }) => [own.verdict, own.note])).toEqual([
    ['reproduces', undefined],
    ['other setting', 'With 20 steps.'],
    ['differs', undefined],
  ])
  expect(rows[0].cells[1]).toEqual({ printed: '7' })
})

describe('docs/reproduction.md', () => {
  const page = readFileSync(new URL('../../../../docs/reproduction.md', import.meta.url), 'utf8')
  const found = []
  const figures = (comparisons) => {
    const counts = Object.values(countVerdicts(comparisons))
    return [counts.reduce((sum, count) => sum + count), ...counts].join(' | ')
  }

  beforeAll(async () => {
    for (const [example, tables] of PRINTED_TABLES) {
      const { text } = EXAMPLES.find(({ name }) => name === example)
      for (const table of tables) found.push({ example, ...(await compareTable(text, table, inProcess)) })
    }
  }, 60_000)

  it('has the computed counts of each table, beside its command', () => {
    for (const one of found)
      expect(page).toContain(
        `| \`leffler errors ${one.example} --table ${one.number}\` | ${figures([one])} |`,
      )
    expect(page.match(/^\| `leffler errors/gm)).toHaveLength(found.length)
  })

  it('has the computed counts of each paper', () => {
    for (const paper of new Set(found.map((one) => one.paper)))
      expect(page).toContain(`| ${paper} | ${figures(found.filter((one) => one.paper === paper))} |`)
  })

  it('every figure is computed, and each one that differs has a note', () => {
    const cells = found.flatMap(({ rows }) => rows.flatMap((row) => row.cells)).filter(Boolean)
    expect(cells.filter(({ problem, verdict, note }) => problem || (verdict === 'differs' && !note))).toEqual(
      [],
    )
  })
})
