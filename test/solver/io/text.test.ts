import { expect, test } from 'vitest'
import { decodeText } from '../../../src/solver/io/text'

const TEXT = 'param α = 0.5 # größer\r\nD^α y = −y\n'
const utf16 = (text) => Buffer.from(text, 'utf16le')

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from('\uFEFF' + TEXT)],
  ['UTF-16LE', utf16(TEXT)],
  ['UTF-16LE with a mark', utf16('\uFEFF' + TEXT)],
  ['UTF-16BE', utf16(TEXT).swap16()],
  ['UTF-16BE with a mark', utf16('\uFEFF' + TEXT).swap16()],
])('reads %s', (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT)
})

test('reads what is not UTF-8 as Windows-1252', () => {
  expect(decodeText(Uint8Array.of(0x79, 0x92, 0x3d, 0x96, 0xb5, 0xb7, 0x79, 0xb2))).toBe('y’=–µ·y²')
})

test('reads an empty file', () => {
  expect(decodeText(new Uint8Array())).toBe('')
})

test('keeps to UTF-8 in spite of a stray byte', () => {
  expect(decodeText(Uint8Array.of(...Buffer.from(TEXT), 0xe9))).toBe(TEXT + '\uFFFD')
})
