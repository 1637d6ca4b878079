import type { Command } from 'commander'
import type { Method, MethodOption } from '../../solver/methods/method'
import { abilitiesOf, type Ability, SAMPLE_EQUATION, variantsOf } from '../../solver/methods/profile'
import { spaceAbilitiesOf } from '../../solver/methods/profile-space'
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
  spaceAbilities: Ability[]
}

function entryOf(method: Method): Entry {
  const { id, name, summary, citation, stepping, options, repair } = method
  const { dimensions = [0] } = method
  const abilities = dimensions.includes(0) ? abilitiesOf(method) : []
  const spaceAbilities = spaceAbilitiesOf(method)
  const takes = abilities.map(({ kind }) => kind)
  // A method for ordinary equations too takes the same kinds in space.
  if (abilities.length) takes.push(...dimensions.filter(Boolean).map((count) => `${count}D`))
  else takes.push(...spaceAbilities.map(({ kind }) => kind))
  if (method.stepping === 'fixed' && method.takesNoise) takes.push('noise')
  return { id, name, summary, citation, stepping, takes, abilities, spaceAbilities, options, repair }
}

function optionLine({ name, description, default: value, choices, range, isWhole }: MethodOption): string {
  const bounds = range ? ` in ${range.excludesMin ? '(' : '['}${range.min}, ${range.max}]` : ''
  const allowed = choices?.join(' or ') ?? `a ${isWhole ? 'whole ' : ''}number${bounds}`
  return `Option ${name}: ${description} (${allowed}; ${value} unless given)`
}

function description(method: Method): string {
  const { id, name, summary, citation, takes, abilities, spaceAbilities, options, repair } = entryOf(method)
  const lines = [`${id}: ${name}`, summary, '', `Takes: ${takes.join(', ')}`, ...options.map(optionLine)]
  if (repair) lines.push(`Repair: ${repair}`)
  lines.push(`Source: ${citation}`, '')
  if (method.stepping !== 'fixed') return lines.join('\n')
  const heads = repair ? variantsOf(method).map((variant) => variant.toUpperCase()) : ['ORDER']
  const table = (title: string, listed: Ability[]): string[] => {
    const rows = listed.map(({ kind, alpha, orders }) => [kind, String(alpha), ...Object.values(orders)])
    return rows.length ? [title, textTable([['EQUATION', 'α', ...heads], ...rows])] : []
  }
  return [
    ...lines,
    ...table(`Order of the error on ${SAMPLE_EQUATION}:`, abilities),
    ...table('Orders in time/space on the diffusion of a sine wave:', spaceAbilities),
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
