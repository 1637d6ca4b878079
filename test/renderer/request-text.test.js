import { reactive } from 'vue'
import { expect, it } from 'vitest'
import { forPreview, requestFrom, requestText } from '../../src/renderer/service/request-text'

function long() {
  const t = Array.from({ length: 30_000 }, (_, k) => k)
  return { t, values: t, warnings: [] }
}
const text = 'data u = "u.csv"\ndata v = "v.csv"\nD^0.5 y = u(t)\ny(0) = 0\nt in [0, 1]\nobserve y = v'
const request = { text, settings: { tol: 1e-6, data: { u: long(), v: long() } } }

it('keeps long series out of the text, tells them apart, and gives them back', () => {
  const written = requestText(request)
  expect(written.length).toBeLessThan(300)
  expect(requestText(reactive(request))).toBe(written)
  expect(requestText({ text, settings: { tol: 1e-6, data: { u: long(), v: long() } } })).not.toBe(written)
  expect(requestFrom(written).settings.data.v).toBe(request.settings.data.v)
})

it('sends a preview only the long series that drive the model', () => {
  expect(Object.keys(forPreview(request).settings.data)).toEqual(['u'])
})
