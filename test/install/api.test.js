import { describe, expect, test } from 'vitest'
import { check, InputError, parse, solve } from '../../src/api'

const DECAY = 'param a = 0.8\nparam k = a/0.8\nD^a y = -k y\ny(0) = 1\nt in [0, 4]'
const DRIVEN = 'data f = "f.csv"\nD^0.5 y = f(t)\ny(0) = 0\nt in [0, 1]'

function refusal(call) {
  try {
    call()
  } catch (error) {
    expect(error).toBeInstanceOf(InputError)
    return error
  }
  throw new Error('nothing was thrown')
}

describe('parse', () => {
  test('shows names and values, and nothing of the inner model', () => {
    expect(parse(DECAY)).toEqual({ unknowns: ['y'], parameters: { a: 0.8, k: 1 }, warnings: [] })
  })

  test('takes a text as Windows saves it', () => {
    expect(parse(`\uFEFF${DECAY.replaceAll('\n', '\r\n')}`)).toEqual(parse(DECAY))
  })

  test('places a mistake', () => {
    const { mistakes } = refusal(() => parse('D^0.5 y = -z\ny(0) = 1\nt in [0, 1]'))
    expect(mistakes).toMatchObject([{ line: 1, column: 12, severity: 'error' }])
  })

  test.each([
    ['a string', (text) => text],
    ['bytes', (text) => Buffer.from(text)],
  ])('reads data given as %s', (_, convert) => {
    const model = parse(DRIVEN, { readFile: (name) => convert({ 'f.csv': 't,f\n0,0\n1,1\n' }[name]) })
    // The half-integral of t is t^1.5 / Γ(2.5).
    expect(solve(model, { at: [1] }).series[0].values[0]).toBeCloseTo(4 / (3 * Math.sqrt(Math.PI)), 7)
  })

  test.each([
    [() => parse(Buffer.from(DECAY)), 'as a string'],
    [() => parse(DECAY, { readfile: () => '' }), 'did you mean "readFile"'],
    [() => parse(DECAY, { readFile: 'f.csv' }), 'options.readFile: expected a function'],
    [() => parse(DRIVEN), 'cannot read "f.csv": parse needs the option readFile'],
    [() => parse(DRIVEN, { readFile: async () => '' }), 'not a promise'],
    [() => parse(DRIVEN, { readFile: () => '' }), 'cannot read "f.csv": the file is empty'],
  ])('refuses %s', (call, cause) => expect(refusal(call).message).toContain(cause))
})

describe.each([solve, check])('$name', (run) => {
  test.each([
    [{ toll: 1e-6 }, 'settings: unknown name "toll"; did you mean "tol"?'],
    [{ data: {} }, 'unknown name "data"'],
    [{ tol: '1e-6' }, /settings\.tol: .*expected number, received string/],
    [{ tol: 2 }, 'between 0 and 1'],
    [{ set: { a: NaN } }, 'settings.set.a'],
    [{ set: { b: 1 } }, 'no parameter "b"'],
    [{ at: 1 }, /settings\.at: .*expected array/],
    [{ at: [] }, 'settings.at'],
    [{ at: [1, '2'] }, 'settings.at[1]'],
    [{ at: [5] }, 'outside the span'],
    [{ points: 1e12 }, 'settings.points'],
    [{ order: -1 }, 'settings.order'],
    [{ method: 'trapezoids' }, 'did you mean "trapezoid"'],
    [null, 'expected object'],
  ])('refuses the settings %j', (settings, cause) => {
    expect(refusal(() => run(parse(DECAY), settings)).message).toMatch(cause)
  })

  test('refuses what parse did not return', () => {
    for (const model of [DECAY, undefined, { ...parse(DECAY) }])
      expect(refusal(() => run(model)).message).toContain('parse(text)')
  })
})

test('a setting holds for one run, and one that is undefined is left out', () => {
  const model = parse(DECAY)
  const before = solve(model, { at: [1] }).series
  expect(solve(model, { set: { a: 1, k: 2 }, at: [1] }).series[0].values[0]).toBeCloseTo(Math.exp(-2), 7)
  expect(solve(model, { at: [1], tol: undefined }).series).toEqual(before)
})

test('a run that blows up returns its curve so far', () => {
  const { failure, t } = solve(parse("y' = y^2\ny(0) = 1\nt in [0, 2]"))
  expect(failure).toMatchObject({ cause: 'blow-up', time: expect.closeTo(1, 3) })
  expect(t.at(-1)).toBeCloseTo(1, 3)
})
