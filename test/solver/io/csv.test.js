import { expect, it } from 'vitest'
import { solutionCsv, tableCsv } from '../../../src/solver/io/csv'

it('keeps text from becoming a formula, and leaves negative numbers alone', () => {
  expect(tableCsv(['=A1', 'a,"b"'], [['-x', -1.5]])).toBe(`'=A1,"a,""b"""\n'-x,-1.5\n`)
})

it('does so after spaces and control characters, which it blanks', () => {
  expect(tableCsv(['\t1', ' +a', '\x1b@b', '\r=c', 'd;=e'], [])).toBe(`"'\t1",' +a,' @b,"'\n=c","d;=e"\n`)
})

it('writes every row of a long solution so that it reads back exactly', () => {
  const t = Float64Array.from({ length: 10_000 }, (_, i) => i / 3)
  const series = [
    { name: 'y', values: t, exact: t },
    { name: 'y_exact', values: t },
  ]
  const [head, ...rows] = [...solutionCsv({ t, series })].join('').trim().split('\n')
  expect(head).toBe('t,y,y_exact_,y_exact')
  expect(rows.map((row) => Number(row.split(',')[2]))).toEqual([...t])
})
