import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { check } from '../../../src/solver/analysis/checks'
import { METHODS } from '../../../src/solver/methods/registry'
import { parseModel } from '../../../src/solver/model/language/parse'
import { scratchFolder } from '../../support/scratch'
import { run } from '../../support/solve'

const root = new URL('../../../', import.meta.url)

async function schemeInTheManual() {
  const [, source] = /^```ts\r?\n(.*?)^```/ms.exec(
    readFileSync(new URL('docs/adding-a-method.md', root), 'utf8'),
  )
  const schemes = new URL('src/solver/methods/schemes/', root)
  const file = join(scratchFolder(), 'rectangle.ts')
  const inPlace = (_, path) => `from ${JSON.stringify(fileURLToPath(new URL(path, schemes)))}`
  writeFileSync(file, source.replace(/from '(.*)'/g, inPlace))
  return (await import(file)).rectangle
}

test('the scheme in the manual needs only a place in the registry', async () => {
  METHODS.push(await schemeInTheManual())
  const exact = { caputo: 'ml(0.6, -t^0.6)', cf: 'exp(-3/7 t) / 1.4', abc: 'ml(0.6, -3/7 t^0.6) / 1.4' }
  for (const [operator, y] of Object.entries(exact)) {
    const text = `operator ${operator}; D^0.6 y = -y; y(0) = 1; t in [0, 1]; exact y = ${y}`
    const [coarse, fine] = [400, 800].map((steps) => run(text, { method: 'rectangle', steps }).error)
    expect(Math.log2(coarse.final / fine.final)).toBeCloseTo(1, 1)
    expect(fine.estimate / fine.max).toBeCloseTo(1, 2)
    const { checks } = check(parseModel(text.replaceAll(';', '\n')), { method: 'rectangle' })
    expect(checks.find(({ id }) => id === 'step-stability').status).toBe('unknown')
  }
})
