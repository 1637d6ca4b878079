import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { packageCommand, root } from '../../bin/runtime.js'
import { buildTypes } from '../../scripts/setup.js'
import { copyFromCheckout, manifest, npm, runNode, stageCheckout } from './support.js'

const scratch = mkdtempSync(join(tmpdir(), 'leffler é #'))
const project = join(scratch, 'my project')
const installed = join(project, 'node_modules', 'leffler')
const launcher = join(installed, manifest.bin.leffler)
const manual = readFileSync(join(root, 'docs', 'api.md'), 'utf8')
const blocks = (language) =>
  [...manual.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, text]) => text)
/** E_½(−√t) = eᵗ erfc(√t), at t = 1. */
const DECAY_AT_1 = 0.427583576155807
let packed

function inProject(name, text) {
  writeFileSync(join(project, name), text)
  return name
}

beforeAll(async () => {
  const checkout = join(scratch, 'checkout')
  stageCheckout(checkout)
  await buildTypes(join(checkout, 'out'))
  const [{ filename, files }] = JSON.parse(await npm(['pack', '--json'], checkout))
  packed = files.map(({ path }) => path)
  mkdirSync(installed, { recursive: true })
  const tarball = readFileSync(join(checkout, filename))
  execFileSync('tar', ['-xzf', '-', '--strip-components=1'], { cwd: installed, input: tarball })
  rmSync(checkout, { recursive: true })
  copyFromCheckout(
    Object.keys(manifest.dependencies).map((name) => join('node_modules', name)),
    project,
  )
  inProject('package.json', '{ "type": "module" }')
  inProject('decay.fde', 'param a = 0.5\nD^a y = -y\ny(0) = 1\nt in [0, 1]')
})

afterAll(() => rmSync(scratch, { recursive: true, force: true }))

test('the package holds no sources, and the licences of what it bundles', () => {
  expect(packed.filter((path) => /^(src|scripts)\//.test(path))).toEqual([])
  const notices = (part) => readFileSync(join(installed, 'out', part, 'third-party-licences.md'), 'utf8')
  expect(notices('main')).toContain('## commander')
  expect(notices('renderer')).toContain('## echarts')
})

test('solve runs', async () => {
  const output = await runNode([launcher, 'solve', 'decay.fde', '--at', '1', '--format', 'json'], project)
  expect(JSON.parse(output).values.y[0]).toBeCloseTo(DECAY_AT_1, 7)
})

test('sweep finds its workers', async () => {
  const output = await runNode([launcher, 'sweep', 'decay.fde', '--vary', 'a=0.5:1:2'], project)
  expect(output).toMatch(/0\.42758.*\n.*0\.36787/)
})

test('serve gives its page and opens a history', async () => {
  const data = join(project, 'my data')
  const env = { ...process.env, LEFFLER_OUT: undefined }
  const options = { env, stdio: ['ignore', 'pipe', 'ignore'] }
  const server = spawn(process.execPath, [launcher, 'serve', '--no-open', '--data-dir', data], options)
  const exited = once(server, 'exit')
  onTestFinished(() => server.kill() && exited)
  const [line] = await Promise.race([once(server.stdout, 'data'), exited])
  const address = String(line).trim()
  const [, script] = /src="(.*?\.js)"/.exec(await (await fetch(address)).text())
  expect(
    (await fetch(new URL(script, address), { method: 'GET' }).then((r) => r.text())).length,
  ).toBeGreaterThan(1e4)
  expect(existsSync(join(data, 'history.sqlite'))).toBe(true)
})

test('the API exports what the manual names, and no more', async () => {
  const script = inProject('names.js', "console.log(Object.keys(await import('leffler')).join())")
  expect(await runNode([script], project)).toBe('InputError,check,parse,solve\n')
})

test("the manual's examples run", async () => {
  const [first, withData] = blocks('js')
  expect(await runNode([inProject('first.js', first)], project)).toBe(blocks('text')[0])
  inProject('rain.csv', 't,rain\n0,1\n2,1\n')
  // With constant rain the level is 1 − eᵗ erfc(√t).
  const level = await runNode([inProject('with-data.js', withData)], project)
  expect(Number(level)).toBeCloseTo(1 - Math.exp(2) * 0.04550026389635842, 7)
})

test.each([
  ['nodenext', 'nodenext'],
  ['bundler', 'esnext'],
])('the types hold in a strict project with %s resolution', async (moduleResolution, module) => {
  const misuse = `
    import { InputError, type Findings, type Mistake, type Model, type ParseOptions, type Settings, type Solution } from 'leffler'
    declare global { const console: { log(text: string): void } }
    export type Named = [Findings, Model, ParseOptions, Settings, Solution]
    export const mistakes: readonly Mistake[] = new InputError('').mistakes
    // @ts-expect-error
    solve(model, { toll: 1 })
    // @ts-expect-error
    solve({ unknowns: [], parameters: {}, warnings: [] })`
  const files = [inProject('use.ts', blocks('js')[0] + misuse)]
  const compilerOptions = { strict: true, noEmit: true, lib: ['es2022'], types: [], module, moduleResolution }
  inProject('tsconfig.json', JSON.stringify({ compilerOptions, files }))
  expect(await runNode([packageCommand('typescript', 'tsc')], project)).toBe('')
})
