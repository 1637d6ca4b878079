import { createHash } from 'node:crypto'
import { z } from 'zod'
import type { RunRecord } from '../../shared/api'
import { pack, unpack } from '../../shared/codec'
import { InputError } from '../../solver/errors'
import type { Solution } from '../../solver/solution'
import { runRequest } from '../routes/schemas'
import { solutionSchema } from '../solutions/schema'

/** Goes up when an older Leffler would misread a file. Every earlier version must stay readable. */
export const RUN_FILE_VERSION = 1

const SIGNATURE = 'leffler-run'
/** The first line: signature and version, and in version 1 the length and SHA-256 of all that follows it. */
const VERSION = new RegExp(`^${SIGNATURE} (\\d+) `)
const HEADER = new RegExp(`^${SIGNATURE} \\d+ (\\d+) ([0-9a-f]{64})\\n`)
const LONGEST_HEADER = 128
const LATEST_DATE = 8.64e15

export type PortableRun = Pick<
  RunRecord,
  'name' | 'notes' | 'text' | 'settings' | 'programVersion' | 'createdAt'
> & { solution: Solution }

const portableRun: z.ZodType<PortableRun> = runRequest.extend({
  name: z.string(),
  notes: z.string(),
  programVersion: z.string().max(64),
  createdAt: z.int().min(0).max(LATEST_DATE),
  solution: solutionSchema,
})

const digestOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex')

export function writeRunFile(run: PortableRun): Uint8Array {
  const { name, notes, text, programVersion, createdAt, solution } = run
  // The seed is written out, so that the file does not depend on a default.
  const settings = { ...run.settings, ...(solution.noise && { seed: solution.noise.seed }) }
  const body = pack({ name, notes, text, settings, programVersion, createdAt, solution })
  const header = `${SIGNATURE} ${RUN_FILE_VERSION} ${body.length} ${digestOf(body)}\n`
  return Buffer.concat([Buffer.from(header), body])
}

/** `name` is the file's, for the messages. */
export function readRunFile(name: string, bytes: Uint8Array): PortableRun {
  const refusal = (cause: string): InputError => new InputError(`“${name}” ${cause}.`)
  const head = Buffer.from(bytes.subarray(0, LONGEST_HEADER)).toString('latin1')
  if (bytes.length === 0) throw refusal('is empty')
  if (!head.startsWith(SIGNATURE)) throw refusal('is not a run file. Export, in a run’s details, writes one')
  const version = Number(VERSION.exec(head)?.[1])
  if (version > RUN_FILE_VERSION)
    throw refusal(
      `is from a newer Leffler: it has format ${version}, and this one reads up to ${RUN_FILE_VERSION}. Update Leffler`,
    )

  const header = HEADER.exec(head)
  if (!header) throw refusal('is damaged or cut short in its first line. Get another copy')
  const [line, length, digest] = header
  const body = bytes.subarray(line.length)
  if (body.length < Number(length))
    throw refusal(
      `is cut short: it has ${bytes.length} of ${line.length + Number(length)} bytes. Get another copy`,
    )
  if (digestOf(body) !== digest) throw refusal('is damaged: it fails its checksum. Get another copy')

  let content: unknown
  try {
    content = unpack(body)
  } catch {
    throw refusal('holds no valid run: its content is not MessagePack')
  }
  const checked = portableRun.safeParse(content)
  if (checked.success) return checked.data
  const [{ path, message }] = checked.error.issues
  throw refusal(`holds no valid run: ${[path.join('.'), message].filter(Boolean).join(': ')}`)
}
