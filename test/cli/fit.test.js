import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { fitModel, IN_THIS_THREAD } from '../../src/solver/analysis/fit/fit'
import { leffler } from '../support/cli'
import { scratchFolder } from '../support/scratch'

const text = 'param k = 2\ny\' = -k y\ny(0) = 8\nt in [0, 4]\ndata n = "n.csv"\nobserve y = n\nfit k'

it('fits on the workers exactly as in one thread, and prints a forecast', async () => {
  const folder = scratchFolder()
  const model = join(folder, 'decay.fde')
  writeFileSync(model, text)
  writeFileSync(join(folder, 'n.csv'), 't,n\n1,4\n2,2\n3,1\n4,0.5\n')
  const { parameters } = JSON.parse((await leffler(['fit', model, '--format', 'json'])).stdout)
  expect(parameters.k.value).toBeCloseTo(Math.LN2, 9)
  const data = { n: { t: [1, 2, 3, 4], values: [4, 2, 1, 0.5], warnings: [] } }
  expect(parameters).toEqual((await fitModel({ text, settings: { data } }, IN_THIS_THREAD)).parameters)
  // The naive forecast misses by 0.5, and the model's skill is 1.
  expect((await leffler(['fit', model, '--holdout', '1'])).stdout).toMatch(/ 0\.5 +0\.5 +1\n$/)
})
