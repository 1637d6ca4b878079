import { expect, test } from 'vitest'
import { shallowRef } from 'vue'
import { steadyList } from '../../../src/renderer/stores/steady'

test('a steady list changes only with its items or their fields', () => {
  const values = [1, 2]
  const source = shallowRef(['S', { name: 'I', values }])
  const list = steadyList(() => source.value)
  const first = list.value
  source.value = ['S', { name: 'I', values }]
  expect(list.value).toBe(first)

  for (const changed of [
    ['S', { name: 'I', values: [1, 3] }],
    ['S', { name: 'I', values }],
    ['S', { name: 'I', values, unit: 'people' }],
    ['S', 'I'],
    ['I', 'S'],
    ['I'],
  ]) {
    source.value = changed
    expect(list.value).toBe(changed)
  }
})
