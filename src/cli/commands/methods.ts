import type { Command } from 'commander'
import type { Method, MethodOption } from '../../solver/methods/method'
import { abilitiesOf, type Ability, SAMPLE_EQUATION, variantsOf } from '../../solver/methods/profile'
import { METHODS } from '../../solver/methods/registry'
import { methodNamed } from '../../solver/plan'
import { jsonChunks, listChunks, textTable } from '../formats'
import { type Io, writeResult } from '../io'
import { type OutputOptions, withOutputOptions } from '../options'

interface Entry extends Pick<
  Method,
  'id' | 'name' | 'summary' | 'citation' | 'stepping' | 'options' | 'repair'
> {
  takes: string[]
  abilities: Ability[]
}

function entryOf(method: Method): Entry {
  const { id, name, summary, citation, stepping, options, repair } = method
  const abilities = abilitiesOf(method)
  const takes = abilities.map(({ kind }) => kind)
  if (method.stepping === 'fixed' && method.takesNoise) takes.push('noise')
  return { id, name, summary, citation, stepping, takes, abilities, options, repair }
}

function optionLine({ name, description, default: value, choices, range, isWhole }: MethodOption): string {
  const bounds = range ? ` in ${range.excludesMin ? '(' : '['}${range.min}, ${range.max}]` : ''
  const allowed = choices?.join(' or ') ?? `a ${isWhole ? 'whole ' : ''}number${bounds}`
  return `Option ${name}: ${description} (${allowed}; ${value} unless given)`
}

function description(method: Method): string {
  const { id, name, summary, citation, takes, abilities, options, repair } = entryOf(method)
  const lines = [`${id}: ${name}`, summary, '', `Takes: ${takes.join(', ')}`, ...options.map(optionLine)]
  if (repair) lines.push(`Repair: ${repair}`)
  lines.push(`Source: ${citation}`, '')
  if (method.stepping === 'adaptive') return lines.join('\n')
  const heads = repair ? variantsOf(method).map((variant) => variant.toUpperCase()) : ['ORDER']
  const rows = abilities.map(({ kind, alpha, orders }) => [kind, String(alpha), ...Object.values(orders)])
  return [
    ...lines,
    `Order of the error on ${SAMPLE_EQUATION}:`,
    textTable([['EQUATION', 'α', ...heads], ...rows]),
  ].join('\n')
}

function listing(methods: readonly Method[], format: OutputOptions['format']): Iterable<string> {
  const entries = methods.map(entryOf)
  if (format === 'json') return jsonChunks(entries)
  const rows = entries.map((entry) => ({
    ...entry,
    takes: entry.takes.join(', '),
    options: entry.options.map(({ name }) => name).join(', '),
    variants: entry.repair ? 'two' : 'one',
  }))
  return listChunks(rows, ['id', 'name', 'variants', 'options', 'takes'], format)
}

export function addMethods(program: Command, io: Io): void {
  const command = program.command('methods').description('list the methods, or describe one')
  withOutputOptions(command, ['text', 'csv', 'json'])
    .argument('[id]', 'the method to describe')
    .action((id: string | undefined, { format, out }: OutputOptions) => {
      if (id === undefined) return writeResult(io, out, listing(METHODS, format))
      const method = methodNamed(id)
      if (format === 'csv') return writeResult(io, out, listing([method], format))
      return writeResult(io, out, format === 'json' ? jsonChunks(entryOf(method)) : [description(method)])
    })
}
