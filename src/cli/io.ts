import { open } from 'node:fs/promises'
import { type Readable, Writable } from 'node:stream'
import { InputError } from '../solver/errors'
import { printable } from '../solver/io/text'

export interface Io {
  stdin: Readable
  stdout: Writable
  stderr: Writable
}

type Chunks = Iterable<string> | AsyncIterable<string>

/** The work ran and failed, which is exit status 1. The message is fit to show as it stands. */
export class RunFailure extends Error {}

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
}

/** Messages quote titles, names and cells, in which escape codes must not reach a terminal. */
export function messageStream(target: Writable): Writable {
  target.on('error', () => undefined)
  return new Writable({
    write(chunk: Buffer, _, done) {
      target.write(printable(chunk.toString()))
      done()
    },
  })
}

export function errorCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : ''
}

export function describeError(error: unknown): string {
  return FILE_PROBLEMS[errorCode(error)] ?? (error instanceof Error ? error.message : String(error))
}

async function writeFile(path: string, chunks: Chunks): Promise<void> {
  const file = await open(path, 'w')
  try {
    for await (const chunk of chunks) await file.writeFile(chunk)
  } finally {
    await file.close()
  }
}

/** Waits for each chunk to leave, so that a slow reader costs no memory and misses nothing. */
async function writeStream(stream: Writable, chunks: Chunks): Promise<void> {
  for await (const chunk of chunks) {
    await new Promise<void>((resolve, reject) =>
      stream.write(chunk, (error) => (error ? reject(error) : resolve())),
    )
  }
}

/** Writes to the file `out`, or else to standard output. A reader that leaves early, like `head`, is no error. */
export async function writeResult(io: Io, out: string | undefined, chunks: Chunks): Promise<void> {
  const path = out === '-' ? undefined : out
  try {
    await (path === undefined ? writeStream(io.stdout, chunks) : writeFile(path, chunks))
  } catch (error) {
    const code = errorCode(error)
    if (code === 'EPIPE') return
    if (!code) throw error
    throw new InputError(`cannot write ${path ?? 'the output'}: ${describeError(error)}`)
  }
}
