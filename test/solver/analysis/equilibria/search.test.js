import { describe, expect, test } from 'vitest'
import { analyse, equilibriaOf, system } from './systems'

function expectStates(equilibria, states, tolerance = 1e-10) {
  expect(equilibria).toHaveLength(states.length)
  states.forEach((state, k) =>
    Object.values(equilibria[k].state).forEach((value, j) =>
      expect(Math.abs(value - state[j])).toBeLessThanOrEqual(tolerance * Math.abs(state[j])),
    ),
  )
}

describe('isolated equilibria', () => {
  test.each([
    ['Lorenz', { x: '10 (y - x)', y: 'x (28 - z) - y', z: 'x y - 8/3 z' }, Math.sqrt(72), 27],
    ['Chen', { x: '35 (y - x)', y: '-7 x - x z + 28 y', z: 'x y - 3 z' }, Math.sqrt(63), 21],
  ])('%s', (_, rates, x, z) => {
    expectStates(equilibriaOf(rates, [1, 1, 1]), [
      [0, 0, 0],
      [x, x, z],
      [-x, -x, z],
    ])
  })

  test('Lotka-Volterra and the Brusselator', () => {
    expectStates(equilibriaOf({ x: '2 x - x y', y: 'x y - 3 y' }, [1, 1]), [
      [0, 0],
      [3, 2],
    ])
    expectStates(equilibriaOf({ x: '1 - 4 x + x^2 y', y: '3 x - x^2 y' }, [1, 1]), [[1, 3]])
  })

  test.each([
    [
      'A',
      [5, 0.1, 0.1, 3.6529e-5, 1 / 6, 0.5, 0.2, 0.1, 0.2, 0.1, 0.05, 0.015, 15765],
      [1e4, 1750, 1950, 1965, 90, 0, 10],
      2.683047352,
    ],
    [
      'B',
      [1.25e7, 2, 0.5, 3.6529e-6, 1 / 450, 0.06, 0.34, 0.02, 0.3, 0.05, 5e-4, 0.0015, 1.44e8],
      [1.44e8, 1.3e8, 5, 5, 94, 6, 0],
      114922.4473,
    ],
  ])('the COVID model, set %s', (_, values, start, r0) => {
    const [rho, bs, ba, mu, phi, theta, as, ls, aa, la, lq, dq, N] = values
    const [k0, k1, k2, k3] = [phi + mu, as + 0.015 + ls + mu, aa + la + mu, lq + dq + mu]
    const infections = `0.95 (${bs} Is + ${ba} Ia) S / ${N}`
    const rates = {
      S: `${rho} - ${infections} - ${mu} S`,
      E: `${infections} - ${k0} E`,
      Is: `${(1 - theta) * phi} E - ${k1} Is`,
      Ia: `${theta * phi} E - ${k2} Ia`,
      Q: `${as} Is + ${aa} Ia - ${k3} Q`,
      R: `${ls} Is + ${la} Ia + ${lq} Q - ${mu} R`,
      F: `0.015 Is + ${dq} Q`,
    }
    const { equilibria, notes } = analyse(system(rates, start, { operator: 'abc' }))
    const E = (rho * (1 - 1 / r0)) / k0
    const [Is, Ia] = [((1 - theta) * phi * E) / k1, (theta * phi * E) / k2]
    const Q = (as * Is + aa * Ia) / k3
    const endemic = [rho / mu / r0, E, Is, Ia, Q, (ls * Is + la * Ia + lq * Q) / mu]
    expectStates(equilibria, [[rho / mu, 0, 0, 0, 0, 0], endemic], 1e-9)
    expect(equilibria.map(({ verdict }) => verdict)).toEqual(['unstable', 'stable'])
    expect(notes.join()).toContain('leaves out F')
  })

  test('roots eleven decades apart', () => {
    expectStates(equilibriaOf({ y: 'y (1 - y/1e8) (y - 0.001)' }, [0.5]), [[0], [0.001], [1e8]])
  })

  test('all 27 of three bistable unknowns', () => {
    expect(
      equilibriaOf({ x: 'x - x^3 + y/20', y: 'y - y^3 + z/20', z: 'z - z^3 + x/20' }, [1, 1, 1]),
    ).toHaveLength(27)
  })

  test.each([
    'exp(-y)',
    'tanh(y) - 1',
    '1/(1 + y^2)',
    'y/(1 + y) - 1',
    'cos(y) + 2',
    'y^2 + 1',
    '1/(1 + exp(y))',
  ])('%s has none', (y) => expect(equilibriaOf({ y }, [0.5])).toEqual([]))

  test.each([
    ['(y - 1)^2', 1],
    ['y^2 - 2 y + 1', 1],
    ['y^3 - 3 y^2 + 3 y - 1', 1],
    ['-y^3', 0],
    ['-sqrt(y)', 0],
    ['sqrt(1 - y)', 1],
    ['abs(y)', 0],
  ])('%s has one, which the linear test cannot judge', (rate, y) =>
    expect(equilibriaOf({ y: rate }, [0.5])).toMatchObject([{ state: { y }, verdict: 'undecided' }]),
  )

  test('a pendulum is cut to those near the solution', () => {
    const { equilibria, notes } = analyse("y'' = -sin(y) - 0.1 y'\ny(0) = 1\ny'(0) = 0\nt in [0, 1]")
    expectStates(
      equilibria,
      [0, 1, 2, -1, -2].map((k) => [k * Math.PI]),
    )
    expect(equilibria.map(({ stable }) => stable)).toEqual([true, false, true, false, true])
    expect(notes.join()).toContain('repeat without end')
  })

  test('a model that depends on t has none', () => {
    expect(analyse(system({ y: 'sin(t) - y' }, [1]))).toEqual({
      equilibria: [],
      notes: [expect.stringContaining('depend on t')],
    })
  })
})

describe('families', () => {
  const sir = system({ S: '-0.0003 S I', I: '0.0003 S I - 0.1 I', R: '0.1 I' }, [999, 1, 0])

  test('SIR has one line, shown near the start or the end of the solution', () => {
    const family = { dimension: 1, directions: [{ S: 1, I: 0 }] }
    expect(analyse(sir).equilibria).toMatchObject([
      { state: { S: expect.closeTo(999, 6), I: 0 }, family, verdict: 'unstable' },
    ])
    const { equilibria } = analyse(sir, {
      hints: [Float64Array.of(333, 300, 367), Float64Array.of(60, 0.1, 939.9)],
    })
    expect(equilibria).toMatchObject([
      { state: { S: expect.closeTo(60, 6), I: 0 }, family, verdict: 'undecided' },
    ])
    expect(equilibria[0].message).toContain('Across the line it is stable')
  })

  test.each([
    ['two crossing lines', { x: '-x y', y: '-2 x y' }, [1, 3], [1, 1]],
    ['two lines from their crossing', { x: '-x y', y: '-2 x y' }, [0, 0], [1, 1]],
    ['two parallel lines', { x: 'x y (1 - y)', y: 'y (1 - y)' }, [1, 3], [1, 1]],
    ['a circle and its centre', { x: 'x (1 - x^2 - y^2)', y: 'y (1 - x^2 - y^2)' }, [1, 3], [0, 1]],
    ['a circle met on an axis', { x: 'x (1 - x^2 - y^2)', y: 'y (1 - x^2 - y^2)' }, [2, 0], [0, 1]],
    ['a parabola', { x: 'y - x^2', y: 'x^2 - y' }, [0.1, 3], [1]],
    ['a plane', { S: '-S I/(S + I + R)', I: 'S I/(S + I + R) - I/3', R: 'I/3' }, [999, 1, 0], [2]],
  ])('%s', (_, rates, start, dimensions) => {
    expect(equilibriaOf(rates, start).map(({ family }) => family?.dimension ?? 0)).toEqual(dimensions)
  })
})
