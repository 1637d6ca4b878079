import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { leffler } from '../support/cli'

it('describes one method, and corrects a misspelt one', async () => {
  const { stdout } = await leffler(['methods', 'parametrized'])
  expect(stdout).toContain('Takes: classical, cf\n')
  expect(stdout).toMatch(/Option xi: .*in \(0, 1\]; 0\.9 unless given/)
  expect(stdout).toMatch(/Repair: .*1\/\(2ξ\)/)
  expect(stdout).toMatch(/\ncf +0\.7 +wrong limit +2\n/)
  expect(await leffler(['methods', 'trapezium'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"trapezoid"'),
  })
})

it.each([
  ['abilities', 'classical'],
  ['spaceAbilities', '1D classical'],
])("keeps the manual's table of %s in step with the registry", async (key, firstKind) => {
  const methods = JSON.parse((await leffler(['methods', '--format', 'json'])).stdout).filter(
    (method) => method[key].length,
  )
  const page = readFileSync(new URL('../../docs/methods.md', import.meta.url), 'utf8')
  const [head, , ...rows] = page
    .split('\n\n')
    .find((block) => block.startsWith(`| method | options | ${firstKind} |`))
    .split('\n')
    .map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim().replaceAll('`', '')),
    )
  const kinds = [...new Set(methods.flatMap((method) => method[key].map(({ kind }) => kind)))]
  const cell = (ability) => (ability ? [...new Set(Object.values(ability.orders))].join(', ') || 'yes' : '–')
  expect(head.slice(2)).toEqual(kinds)
  expect(rows).toEqual(
    methods.map((method) => [
      method.id,
      method.options.map(({ name }) => name).join(', '),
      ...kinds.map((kind) => cell(method[key].find((ability) => ability.kind === kind))),
    ]),
  )
})
