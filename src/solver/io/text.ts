const SAMPLE_BYTES = 4096

/** UTF-16 shows by its mark, or else by the zero byte that it gives every ASCII character. */
function utf16Of(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  const sample = bytes.subarray(0, SAMPLE_BYTES)
  const zeros = [0, 0]
  sample.forEach((byte, k) => (zeros[k % 2] += byte === 0 ? 1 : 0))
  const [even, odd] = zeros
  if (Math.abs(odd - even) * 16 <= sample.length) return undefined
  return odd > even ? 'utf-16le' : 'utf-16be'
}

/** Other encodings seldom form valid UTF-8 by chance, so a stray byte among valid characters is just damage. */
function isMostlyIntact(utf8: string): boolean {
  if (!utf8.includes('\uFFFD')) return true
  let balance = 0
  for (const [character] of utf8.matchAll(/\P{ASCII}/gu)) {
    balance += character === '\uFFFD' ? -1 : 1
    if (Math.abs(balance) > SAMPLE_BYTES) break
  }
  return balance > 0
}

/** With a space for each control character but tabs and line ends, which a terminal would obey and XML forbids. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\t\n]/gu, ' ')

/** The text of a file in UTF-8, UTF-16 or, failing those, Windows-1252, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Of(bytes)
  if (utf16) return new TextDecoder(utf16).decode(bytes)
  const isMarked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf
  const utf8 = new TextDecoder('utf-8').decode(bytes)
  if (isMarked || isMostlyIntact(utf8)) return utf8
  // Some versions of Node read this encoding as Latin-1, which lacks – and ’, unless it is streamed.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true })
}
