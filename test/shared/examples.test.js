import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { EXAMPLES } from '../../src/shared/examples'
import { leffler, solveJson } from '../support/cli'

const root = new URL('../../', import.meta.url)
const filesIn = (folder, ending) =>
  readdirSync(new URL(folder, root), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => folder + name)
const textOf = (name) => EXAMPLES.find((example) => example.name === name).text
const AUTO = ['--method', 'auto']
const QUICK = ['--tol', '1e-4', '--no-audit']

/** By name, since an example may have data files. */
async function solveExample(name, args) {
  const { status, stdout, stderr } = await leffler(['solve', name, '--format', 'json', ...args])
  expect(status, stderr).toBe(0)
  return JSON.parse(stdout)
}

it('bundles every example file under a name of its own, relaxation first', () => {
  expect(new Set(EXAMPLES.map(({ name }) => name)).size).toBe(filesIn('resources/examples/', '.fde').length)
  expect(EXAMPLES[0].name).toBe('relaxation')
})

describe.each(EXAMPLES)('$name', ({ name: example, title, note, text }) => {
  it('has a title and a note, runs, and agrees with its exact solution', async () => {
    expect(title && note).toBeTruthy()
    const { values } = await solveExample(example, ['--no-audit'])
    expect(Object.values(values).flat(Infinity).every(Number.isFinite)).toBe(true)
    const promised = /^y in /m.test(text) ? 1e-5 : 1e-6
    if (/^exact /m.test(text)) expect((await solveExample(example, AUTO)).error.max).toBeLessThan(promised)
  })

  it('runs at both ends of each slider', async () => {
    const sliders = [...text.matchAll(/^param (\w+) = .* in \[(.+), (.+)\]/gm)]
    const method = /^exact /m.test(text) ? AUTO : []
    expect(sliders.length).toBeGreaterThan(0)
    for (const [, name, ...ends] of sliders) {
      for (const end of ends) {
        const { error } = await solveExample(example, [...QUICK, ...method, '--set', `${name}=${end}`])
        expect(error.max ?? 0, `${name} = ${end}`).toBeLessThan(1e-2)
      }
    }
  })
})

describe('what the notes say', () => {
  const run = (name, ...settings) =>
    solveJson(textOf(name), [...QUICK, ...settings.flatMap((setting) => ['--set', setting])])

  it('memory flattens the epidemic and lengthens its tail', async () => {
    const [classical, fractional] = [await run('epidemic', 'alpha=1'), await run('epidemic', 'alpha=0.7')]
    expect(Math.max(...fractional.values.I)).toBeLessThan(Math.max(...classical.values.I))
    expect(fractional.values.I.at(-1)).toBeGreaterThan(10 * classical.values.I.at(-1))
  })

  it('lower orders bring the Brusselator and the Lorenz system to rest', async () => {
    expect((await run('brusselator', 'alpha=0.6', 'beta=0.6')).values.x.at(-1)).toBeCloseTo(1, 1)
    expect(Math.abs((await run('lorenz', 'alpha=0.95')).values.x.at(-1))).toBeCloseTo(Math.sqrt(72), 0)
  })

  it('the other side of the Lai system is its mirror image', async () => {
    const [one, other] = [await run('lai'), await run('lai', 'side=-1')]
    expect(other.values.x.at(-1)).toBe(-one.values.x.at(-1))
  })

  it('FitzHugh-Nagumo swings to 1.63, wider as published, and is damped in its other form', async () => {
    const swing = ({ values: { V } }) => Math.max(...V.slice(V.length / 2).map(Math.abs))
    const published = await solveJson(textOf('fitzhugh-nagumo').replace('[0, 20]', '[0, 3]'), [
      '--steps',
      '300',
      ...QUICK,
      '--variant',
      'published',
    ])
    expect(swing(await run('fitzhugh-nagumo'))).toBeCloseTo(1.63, 1)
    expect(Math.max(...published.values.V.map(Math.abs))).toBeGreaterThan(2)
    expect(swing(await run('fitzhugh-nagumo-damped'))).toBeLessThan(0.05)
  })

  it('a shifted start meets its Grönwall bound, and the repaired ψ scheme keeps a constant', async () => {
    const { values } = await solveJson(textOf('psi-shifted-start'), AUTO)
    expect(values.gap.at(-1)).toBeCloseTo(values.bound.at(-1), 7)
    expect((await solveJson(textOf('psi-quintic'), ['--variant', 'repaired'])).error.max).toBeLessThan(1e-12)
  })

  it('the published transport scheme ends with the errors given', async () => {
    expect((await solveJson(textOf('transport-exponential'))).error.final).toBeCloseTo(0.064, 3)
    expect((await solveJson(textOf('transport-cosine'))).error.final).toBeCloseTo(0.012, 3)
  })

  it('with memory a tent falls faster at first and more slowly later', async () => {
    const peaks = ({ values }) => values.u.map((profile) => Math.max(...profile))
    const [slow, ordinary] = [peaks(await run('subdiffusion')), peaks(await run('subdiffusion', 'alpha=1'))]
    expect(slow[1]).toBeLessThan(ordinary[1])
    expect(slow.at(-1)).toBeGreaterThan(1.5 * ordinary.at(-1))
  })

  it('Turing stripes fill the line', async () => {
    const { values } = await solveJson(textOf('turing-stripes'), ['--no-audit'])
    const edge = values.u.at(-1).slice(0, 25)
    expect(Math.max(...edge) - Math.min(...edge)).toBeGreaterThan(0.5)
  })

  it('the rate indicator empties Is as printed, and replays the cases as a slope', async () => {
    const [table] = Object.values(EXAMPLES.find(({ name }) => name === 'covid-rate-slope').files)
    const cases = Array.from(table.matchAll(/,(\d+)$/gm), ([, count]) => Number(count))
    const weekly = ['--at', [...cases.keys()].join(), '--no-audit']
    const printed = await solveExample('covid-rate-indicator', weekly)
    expect(Math.max(...printed.values.Is)).toBe(2)
    const { values, warnings } = await solveExample('covid-rate-slope', weekly)
    expect(Math.max(...values.Is.map((value, week) => Math.abs(value - cases[week])))).toBeLessThan(3)
    expect(warnings).toEqual([expect.stringContaining('replays')])
  })

  it('the blow-up comes before t = 0.18', async () => {
    await expect(solveJson(textOf('blow-up').replace('0.17]', '0.18]'), QUICK)).rejects.toThrow(
      /status 1.*0\.17/,
    )
  })
})

describe('models in the documentation', () => {
  const pages = [...readdirSync(root).filter((name) => name.endsWith('.md')), ...filesIn('docs/', '.md')]
  for (const page of pages) {
    const blocks = [...readFileSync(new URL(page, root), 'utf8').matchAll(/^```fde\r?\n(.*?)^```/gms)]
    for (const [index, [, model]] of blocks.entries()) {
      it(`${page}, model ${index + 1}`, async () =>
        expect((await solveJson(model)).t.length).toBeGreaterThan(1))
    }
  }
})
