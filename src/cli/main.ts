import { Command, CommanderError } from 'commander'
import { version } from '../../package.json'
import { InputError } from '../solver/errors'
import { addLyapunov, addPoincare } from './commands/chaos'
import { addCheck } from './commands/check'
import { addData } from './commands/data'
import { addErrors } from './commands/errors'
import { addExamples } from './commands/examples'
import { addFit } from './commands/fit'
import { addMethods } from './commands/methods'
import { addServe } from './commands/serve'
import { addSolve } from './commands/solve'
import { addSweep } from './commands/sweep'
import { describeError, type Io, RunFailure } from './io'
import { ModelMistakes } from './model-source'

const COMMANDS = [
  addSolve,
  addErrors,
  addCheck,
  addData,
  addFit,
  addSweep,
  addLyapunov,
  addPoincare,
  addExamples,
  addMethods,
  addServe,
]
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
  for (const add of COMMANDS) add(program, io)

  try {
    await program.parseAsync(argv, { from: 'user' })
    return EXIT.done
  } catch (error) {
    return report(error, io)
  }
}
