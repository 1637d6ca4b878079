import { Command, CommanderError } from 'commander'
import { version } from '../../package.json'
import { InputError } from '../solver/errors'
import { describeError, type Io, RunFailure } from './io'
import { ModelMistakes } from './model-source'

type AddCommand = (program: Command, io: Io) => void

/** Only the command that is asked for is loaded, which shortens every start. */
const COMMANDS = new Map<string, () => Promise<AddCommand>>([
  ['solve', async () => (await import('./commands/solve')).addSolve],
  ['errors', async () => (await import('./commands/errors')).addErrors],
  ['check', async () => (await import('./commands/check')).addCheck],
  ['data', async () => (await import('./commands/data')).addData],
  ['fit', async () => (await import('./commands/fit')).addFit],
  ['sweep', async () => (await import('./commands/sweep')).addSweep],
  ['lyapunov', async () => (await import('./commands/chaos')).addLyapunov],
  ['poincare', async () => (await import('./commands/chaos')).addPoincare],
  ['repeat', async () => (await import('./commands/repeat')).addRepeat],
  ['examples', async () => (await import('./commands/examples')).addExamples],
  ['methods', async () => (await import('./commands/methods')).addMethods],
  ['serve', async () => (await import('./commands/serve')).addServe],
])
const EXIT = { done: 0, failed: 1, badInput: 2 }

function report(error: unknown, { stderr }: Io): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput
  if (error instanceof ModelMistakes) stderr.write(`${error.message}\n`)
  else if (error instanceof InputError || error instanceof RunFailure)
    stderr.write(`error: ${error.message}\n`)
  else stderr.write(`internal error: ${describeError(error)}\n`)
  return error instanceof InputError ? EXIT.badInput : EXIT.failed
}

/** Runs one command line, given without the program's name, and returns its exit status. */
export async function main(argv: readonly string[], io: Io): Promise<number> {
  // A failed write is handled where it is made; without a listener it would also crash the process.
  for (const stream of [io.stdout, io.stderr]) stream.on('error', () => undefined)

  const program = new Command('leffler')
    .description('Solve fractional differential equations.')
    .version(version)
    .exitOverride()
    .configureOutput({ writeOut: (text) => io.stdout.write(text), writeErr: (text) => io.stderr.write(text) })
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText('after', '\nTry:\n  leffler solve relaxation --set alpha=0.5 --at 1,2')
  const named = COMMANDS.get(argv[0])
  for (const load of named ? [named] : COMMANDS.values()) (await load())(program, io)

  try {
    await program.parseAsync(argv, { from: 'user' })
    return EXIT.done
  } catch (error) {
    return report(error, io)
  }
}
