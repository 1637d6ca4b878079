import { readFileSync } from 'node:fs'
import { Readable } from 'node:stream'
import { describe, expect, test } from 'vitest'
import { check } from '../../src/solver/analysis/checks'
import * as limits from '../../src/solver/limits'
import { outline } from '../../src/solver/model/edit'
import { checkModel, parseModel } from '../../src/solver/model/language/parse'
import { modelToLatex } from '../../src/solver/model/latex'
import { solve } from '../../src/solver/solve'
import { leffler } from '../support/cli'

const many = (count, write, between = '\n') => Array.from({ length: count }, (_, k) => write(k)).join(between)
const scalar = (rate, rest = '') => `y' = ${rate}\ny(0) = 1\nt in [0, 1]\n${rest}`
const system = (count, rate) => `${many(count, (k) => `y${k}' = ${rate(k)}\ny${k}(0) = 1`)}\nt in [0, 1]\n`
const ROD = 'u_t = u_xx\nu(x, 0) = 0\nu(boundary) = 0\nx in [0, 1]\nt in [0, 1]'
const DECAY = scalar('-y')

test('the manual states every limit', () => {
  const rows = readFileSync('docs/limits.md', 'utf8').matchAll(/\| +([\d,]+) \| `(\w+)` +\|$/gm)
  const stated = Array.from(rows, ([, value, name]) => [name, Number(value.replaceAll(',', ''))])
  const defined = Object.entries(limits).filter(([name]) => name.startsWith('MAX_'))
  expect(Object.fromEntries(stated)).toEqual(Object.fromEntries(defined))
})

describe('past a limit', () => {
  test.each([
    ['size', '#'.repeat(2_000_001), '', /longer than 2 MB/],
    ['binary', Buffer.from(Array.from({ length: 999 }, (_, k) => (k * 37) % 256)), '', /not a text file/],
    ['equations', system(5001, () => 1), '', /5,001 equations, and the limit is 5,000/],
    ['couplings', `${system(1001, () => 'm')}let m = ${many(1001, (k) => `y${k}`, ' + ')}`, '', /couplings/],
    ['nesting', scalar(`${'('.repeat(9000)}y${')'.repeat(9000)}`), '', /nested more than 200/],
    ['phases', DECAY + many(1001, (k) => `phase cf until ${k + 1}`), '', /1,001 phases/],
    [
      'phases × terms',
      scalar(
        many(2000, () => 'y', '+'),
        many(999, (k) => `phase cf until ${k + 1}`),
      ),
      '',
      /phases times/,
    ],
    ['order', DECAY.replace("y'", 'D^0.5 y'), '--order 1e6', /at most 20/],
    ['primes', DECAY.replace("y'", `y${"'".repeat(9000)}`), '', /at most 20/],
    ['steps', DECAY, '--method pece --dt 1e-300', /steps is .* to 50000000/],
    ['steps × equations', system(300, () => 1), '--method pece --steps 1e6', /store 300,000,300 numbers/],
    ['cells × steps', ROD, '--method trapezoid --steps 1e7 --cells 1e5', /steps × unknowns × grid nodes/],
    ['paths × steps', `${DECAY}noise y = 1`, '--paths 1e7 --steps 1e6', /steps × unknowns × paths/],
    ['sums of paths', `${DECAY}noise y = 1`, '--paths 9 --steps 2e7', /store 140,000,007 numbers/],
    ['points', DECAY, '--points 1e12', /points is .* to 10000000/],
    ['points × equations', system(300, () => 1), '--points 1e6', /store 300,000,000 numbers/],
    ['an option', DECAY, '--method successive-midpoint --option k=1e9', /k is 1000000000.* 1 to 64/],
  ])('%s is refused by name', async (_, text, flags, message) => {
    const { status, stderr } = await leffler(['solve', '-', ...flags.split(' ').filter(Boolean)], text)
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(message) })
  })

  test('endless input is refused', async () => {
    const stdin = new Readable({ read: () => stdin.push('# more\n'.repeat(9000)) })
    expect(await leffler(['solve', '-'], '', { stdin })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/2 MB/),
    })
  })

  test('the editor gets one mistake for a text that is too long', () => {
    expect(checkModel('?\n'.repeat(1_000_001)).mistakes).toMatchObject([
      { message: expect.stringMatching(/limit is 2,000,000/) },
    ])
  })
})

describe('below the limits', () => {
  const doubling = (first, next) =>
    `let a0 = ${first}\n${many(300, (k) => `let a${k + 1} = ${next(`a${k}`)}`)}`
  const halves = (a) => `(${a} + ${a})/2`

  test.each([
    ['a sum', scalar(many(3000, () => '-y/3000', ' + ')), Math.exp(-1)],
    ['a product', scalar(`-y ${many(3000, (k) => `(${k + 1} + t)/(${k + 1} + t)`, ' ')}`), Math.exp(-1)],
    [
      'else-ifs',
      scalar(`${many(5000, (k) => `if(y > ${k + 2}, 0, `, '')}-y${')'.repeat(5000)}`),
      Math.exp(-1),
    ],
    ['switches', scalar(many(200, (k) => `if(t > ${k}/200, 1/200, 0)`, ' + ')), 1 + 201 / 400],
    ['doubling lets', scalar('-a300', doubling('y', halves)), Math.exp(-1)],
    [
      'lets that switch',
      scalar(
        'a300',
        doubling('t - 0.5', (a) => `(${a} + abs(${a}))/2`),
      ),
      1.125,
    ],
    [
      'parameters',
      scalar('-p3000 y', `param p0 = 1\n${many(3000, (k) => `param p${k + 1} = p${k}`)}`),
      Math.exp(-1),
    ],
    ['300 equations', system(300, (k) => `-y${(k + 1) % 300}`), Math.exp(-1)],
    ['a long name', scalar(`-${'k'.repeat(1e5)} y`, `param ${'k'.repeat(1e5)} = 1`), Math.exp(-1)],
  ])('%s is read, typeset and solved', (_, text, expected) => {
    expect(outline(text).span).toEqual({ startText: '0', endText: '1' })
    expect(modelToLatex(text)[0].kind).toBe('equation')
    const { series } = solve(parseModel(text), { at: [1], audit: false })
    expect(series[0].values[0]).toBeCloseTo(expected, 7)
  })

  test('R0 is found through doubling lets', () => {
    const text = `S' = -S a300\nI' = S a300 - I/4\nS(0) = 1\nI(0) = 0\ninfected I\nt in [0, 1]\n${doubling('I', halves)}`
    expect(check(parseModel(text)).r0).toBeCloseTo(4, 9)
  })

  test('thousands of mistakes are all placed', () => {
    const { mistakes } = checkModel(DECAY + many(5000, (k) => `exact z${k} = 1`))
    expect(mistakes.map(({ line }) => line)).toEqual(Array.from({ length: 5000 }, (_, k) => k + 4))
  })
})
