import { createReadStream } from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import type { Readable } from 'node:stream'
import { checkDataSize } from '../solver/io/data/messages'

/** Stops at the limit, so that an endless stream is refused like a long file. */
export async function readDataStream(stream: Readable): Promise<Uint8Array> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    checkDataSize((size += chunk.length), 'the input has at least')
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

/** A pipe or a device does not tell its size beforehand. */
export async function readDataFile(path: string): Promise<Uint8Array> {
  const facts = await stat(path)
  if (!facts.isFile()) return readDataStream(createReadStream(path, { highWaterMark: 2 ** 20 }))
  checkDataSize(facts.size)
  return readFile(path)
}
