import { type Command, Option } from 'commander'
import { OPERATORS } from '../solver/model/model'
import { DEFAULT_TOLERANCE, type RunSettings, VARIANTS } from '../solver/settings'
import { assignment, number, numberList, numberOrWord, positiveNumber, wholeNumber } from './arguments'

export type Format = 'text' | 'csv' | 'json'

export interface OutputOptions {
  format?: Format
  out?: string
}

export type RunOptions = Omit<RunSettings, 'options'> & OutputOptions & { option?: RunSettings['options'] }

/** The first of `formats` is the default. */
export function withOutputOptions(command: Command, formats: Format[]): Command {
  return command
    .addOption(new Option('--format <format>', 'the form of the result').choices(formats).default(formats[0]))
    .option('--out <file>', 'write the result to a file')
}

/** The model and the options that every command that runs one takes. */
export function withRunOptions(command: Command): Command {
  const steps = new Option('--steps <n>', 'the number of time steps of a fixed-step method')
  return command
    .argument('<model>', 'a file, - for standard input, or the name of an example')
    .option('--method <id>', 'one of "leffler methods" (default: auto)')
    .addOption(new Option('--variant <variant>', 'a scheme as repaired or as published').choices(VARIANTS))
    .option('--tol <e>', `the accuracy asked of auto (default: ${DEFAULT_TOLERANCE})`, positiveNumber)
    .addOption(steps.argParser(wholeNumber(1)).conflicts('dt'))
    .option('--dt <h>', 'the time step of a fixed-step method', positiveNumber)
    .option('--cells <n>', 'space intervals in each direction', wholeNumber(1))
    .option('--option <name=value>', "a method's own option; may be repeated", assignment(numberOrWord))
    .option('--set <name=value>', 'a parameter; may be repeated', assignment(number))
    .addOption(new Option('--operator <operator>', "in place of the model's").choices(OPERATORS))
    .option('--order <alpha>', 'in place of the order of every D^…', positiveNumber)
    .option('--at <times>', 'report just these times, such as 1,2.5', numberList)
    .option('--at-x <places>', 'report just these places in x', numberList)
    .option('--at-y <places>', 'report just these places in y', numberList)
    .option('--seed <n>', 'the seed of the noise', wholeNumber(0))
    .option('--paths <n>', 'the number of noisy paths', wholeNumber(1))
    .option('--no-noise', "turn the model's noise off")
    .option('--no-audit', 'skip the second run behind the error estimate')
}

/** Holds only what was given, so that the model's `method` line decides the rest. */
export function runSettings(options: RunOptions): RunSettings {
  const { method, variant, tol, steps, dt, cells, option, set, operator, order, at, atX, atY, seed, paths } =
    options
  const settings: RunSettings = {
    method,
    variant,
    tol,
    steps,
    dt,
    cells,
    options: option,
    set,
    operator,
    order,
    at,
    atX,
    atY,
    seed,
    paths,
  }
  if (options.noise === false) settings.noise = false
  if (options.audit === false) settings.audit = false
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined))
}
