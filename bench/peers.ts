import { readFileSync } from 'node:fs'
import { z } from 'zod'
import { PROBLEM_NAMES } from './problems'

const figure = z.object({
  peer: z.string(),
  problem: z.enum([...PROBLEM_NAMES, 'lorenz']),
  steps: z.number().nullish(),
  error: z.number().nonnegative().nullish(),
  seconds: z.number().positive(),
})

/** A peer's run, measured outside the project. */
export type PeerFigure = z.infer<typeof figure>

export function readPeers(file: string): PeerFigure[] {
  const parsed = z.array(figure).safeParse(JSON.parse(readFileSync(file, 'utf8')))
  if (!parsed.success) throw new Error(z.prettifyError(parsed.error))
  return parsed.data
}
