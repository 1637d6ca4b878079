import { describe, expect, it } from 'vitest'
import { gamma } from '../../../src/solver/math/gamma'
import { bind } from '../../../src/solver/model/bind'
import { partialDerivative } from '../../../src/solver/model/differentiate'
import { setData, setFitted, setObservation } from '../../../src/solver/model/edit'
import { evaluate } from '../../../src/solver/model/evaluate'
import { generateOfTime } from '../../../src/solver/model/generate'
import { checkModel, parseModel } from '../../../src/solver/model/language/parse'
import { highlight } from '../../../src/solver/model/language/vocabulary'
import { modelToLatex } from '../../../src/solver/model/latex'
import { withObservations } from '../../../src/solver/model/observations'
import { findSegments } from '../../../src/solver/model/switches'
import { solve } from '../../../src/solver/solve'

const data = { n: { t: [0, 1, 3, 4], values: [2, 4, 0, 1], warnings: [] } }
const DECAY = "param k = 1\ny' = -k y\ny(0) = 1\nt in [0, 4]\n"
const N = 'data n = "n.csv"\n'
const driven = (rate, rest = 'y(0) = 0\nt in [0, 4]') => parseModel(`${N}y' = ${rate}\n${rest}`)
const rateOf = (rate) => bind(driven(rate), { data }).unknowns[0].rate
const last = ({ series }, k = 0) => series[k].values.at(-1)

describe('statements', () => {
  it('reads every option, with names as they are written', () => {
    const line = `data n = "a #1.xlsx" sheet 2020 time Δt value "New ""cases""" where Country/Region = "Korea, South" and Age = 5-9 origin 2020-03-01 unit weeks dates dmy decimal comma encoding windows-1251 # why`
    expect(parseModel(DECAY + line).data).toMatchObject([
      {
        name: 'n',
        file: 'a #1.xlsx',
        options: {
          sheet: '2020',
          time: 'Δt',
          value: 'New "cases"',
          where: [
            { column: 'Country/Region', text: 'Korea, South' },
            { column: 'Age', text: '5-9' },
          ],
          origin: '2020-03-01',
          unit: 'weeks',
          dates: 'dmy',
          decimal: 'comma',
          encoding: 'windows-1251',
        },
      },
    ])
  })

  it.each(['y', '2 y', '(y + 1) / k', '(y + k)', "-y'", 'log(y)'])('observes %s', (label) => {
    const model = parseModel(`observe ${label} = n\nfit k\n${N}${DECAY}`)
    expect(model).toMatchObject({ observations: [{ label, data: 'n' }], fitted: [0], warnings: [] })
  })

  it('leaves the new keywords free as names', () => {
    const text = "data' = -fit data\nobserve' = data\ndata(0) = 1\nobserve(0) = 0\nparam fit = 1\nt in [0, 1]"
    expect(checkModel(text).mistakes).toEqual([])
  })

  it.each([
    ['fit y', '"y" is an unknown, not a parameter'],
    ['fit k, k', 'listed twice'],
    ['observe y = k', '"k" is a parameter, not a data series'],
    ['data cases = "c.csv"\nobserve y = case', 'did you mean "cases"'],
    ['data n = n.csv', 'a file in quotes'],
    ['data n = "n.csv', 'never closed'],
    ['data n = "n.csv" value New cases', 'goes in quotes'],
    ['data n = "n.csv" unit week', 'did you mean "weeks"'],
    ['data n = "n.csv" origin 2021-02-30', 'year-month-day'],
    ['data n = "n.csv" time a time b', 'given twice'],
    ['data k = "n.csv"', 'already defined'],
    [`${N}param a = n(0)`, 'not the series "n"'],
    [`${N}let a = n(t, 1)`, 'write it as n(t)'],
  ])('refuses %j', (line, cause) => {
    expect(checkModel(DECAY + line).mistakes.map(({ message }) => message)).toEqual([
      expect.stringContaining(cause),
    ])
  })

  it('refuses to observe a field', () => {
    const text = `${N}u_t = -u\nu(x, 0) = 1\nx in [0, 1]\nt in [0, 1]\nobserve u = n`
    expect(() => parseModel(text)).toThrow('space cannot be observed')
  })

  it('is coloured and typeset', () => {
    expect(
      highlight('data n = "a b" time t')
        .map(({ kind }) => kind)
        .join(' '),
    ).toBe('keyword function operator text keyword name')
    expect(modelToLatex(`${N}y' = n(t - 1)\nobserve y = n`).map(({ latex }) => latex)).toEqual([
      "y' = n(t - 1)",
      'y \\approx n(t)',
    ])
  })
})

describe('a series in an expression', () => {
  it.each([
    ['n', 0.5, 3, 2],
    ['n(t)', 2.5, 1, -2],
    ['n (t)', 3, 0, 1],
    ['n(2 t)', 1, 2, -4],
    ['n (2 t)', 0.5, 3, 8],
    ['n(t - 1)', 0.5, 2, 0],
    ['n(t + 1)', 3.5, 1, 0],
  ])('%s at %d is %d, with slope %d', (text, t, value, slope) => {
    const rate = rateOf(text)
    for (const [expr, expected] of [
      [rate, value],
      [partialDerivative(rate, 't'), slope],
    ]) {
      expect(evaluate(expr, { t })).toBeCloseTo(expected, 14)
      expect(generateOfTime(expr)(t)).toBeCloseTo(expected, 14)
    }
  })

  it.each([
    ['n', [1, 3, 4]],
    ['n(2 t)', [0.5, 1.5, 2, 4]],
    ['n(floor(t) + 1)', [1, 2, 3, 4]],
  ])('%s restarts at its knots', (text, ends) => {
    expect(findSegments([rateOf(text)], 0, 4).map(({ end }) => end)).toEqual(ends)
  })

  it('gives the fractional integral of the interpolant', () => {
    const model = parseModel(`${N}let g(s) = n(s)\nD^0.6 y = g(t)\ny(0) = n(1)\nt in [0, 4]`)
    const ramp = (from) => (4 - from) ** 1.6 / gamma(2.6)
    const exact = 4 + (2 * 4 ** 0.6) / gamma(1.6) + 2 * ramp(0) - 4 * ramp(1) + 3 * ramp(3)
    expect(last(solve(model, { data }))).toBeCloseTo(exact, 7)
  })

  it('is read at an unknown, with a warning that the range is open', () => {
    const solution = solve(driven('n(y)', 'y(0) = 0\nt in [0, 0.3]'), { data })
    expect(last(solution)).toBeCloseTo(Math.exp(0.6) - 1, 7)
    expect(solution.warnings.join()).toContain('known only during the run')
  })

  it('drives a field', () => {
    const text = `${N}u_t = n(t) + n(x)\nu(x, 0) = 0\nx in [0, 1]\nt in [0, 4]`
    expect(last(solve(parseModel(text), { data, at: [4], atX: [0.5] }))).toBeCloseTo(7.5 + 12, 5)
  })
})

describe('binding', () => {
  it('names the file of a missing series, which is no mistake in the text', () => {
    expect(() => bind(driven('n'))).toThrow(/"n.csv" has not been loaded/)
    expect(checkModel(`${N}y' = n\ny(0) = n(0)\nt in [0, 1]`).mistakes).toEqual([])
  })

  it('finds no mistake in boundary values whose data are not loaded', () => {
    const ends = 'u(0, t) = n(t)\nn u_x(1, t) + u(1, t) = n(0)'
    const text = `${N}u_t = n u_xx\nu(x, 0) = n(x)\n${ends}\nx in [0, 1]\nt in [0, 1]`
    expect(checkModel(text).mistakes).toEqual([])
  })

  it('refuses times out of order', () => {
    expect(() => bind(driven('n'), { data: { n: { ...data.n, t: [0, 2, 1, 4] } } })).toThrow('rising order')
  })

  it('solves for what is observed without the data', () => {
    const model = withObservations(parseModel(`${N}${DECAY}let z = y + 1\nobserve 2 y = n`))
    expect(last(solve(model), 2)).toBeCloseTo(2 * Math.exp(-4), 7)
  })

  it('warns of a reading outside the data, in any phase', () => {
    const warningsOf = (...model) => solve(driven(...model), { data }).warnings
    expect(warningsOf('n(floor(t) + 1) - n')).toEqual([])
    expect(warningsOf('n(t - 1)')).toEqual([expect.stringMatching(/cover \[0, 4\].* on \[-1, 3\]/)])
    expect(warningsOf('1', 'y(0) = n(9)\nt in [0, 1]')).toEqual([expect.stringContaining('[9, 9]')])
    expect(warningsOf('n', 'y(0) = 0\nt in [0, 5]\nphase caputo until 2\nphase caputo until 5')).toEqual([
      expect.stringContaining('on [0, 5]'),
    ])
  })

  it('warns of a replay, but not of a start taken from the data', () => {
    const warningsOf = (rate) =>
      bind(driven(rate, 'y(0) = n(0)\nt in [0, 4]\nobserve y = n'), { data }).warnings
    expect(warningsOf('n - y')).toEqual([expect.stringContaining('replays')])
    expect(warningsOf('-y')).toEqual([])
  })
})

describe('editing', () => {
  it.each(['New cases', 'time', 'a"b # c', 'and', '(', '', 'β²', '2020-03', '1e5-x'])(
    'keeps the column %j',
    (name) => {
      const options = { value: name, where: [{ column: name, text: name }], origin: '2020-03-01T12:00:00' }
      const text = setData(setData(DECAY, 'n', 'old.csv', {}), 'n', 'C:\\my "data".csv', options)
      expect(parseModel(text).data).toMatchObject([{ file: 'C:\\my "data".csv', options }])
    },
  )

  it('adds, changes and removes lines', () => {
    const text = setFitted(setObservation(N + DECAY, 'y', 'n'), ['k'])
    expect(setObservation(text, '2 y', 'n')).toBe(`${N}${DECAY}observe 2 y = n\nfit k\n`)
    expect(setObservation(setObservation(text, 'y +', 'n'), 'y', 'n')).toBe(text)
    expect(setFitted(setObservation(text, '', 'n'), [])).toBe(N + DECAY)
  })
})
