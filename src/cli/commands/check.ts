import type { Command } from 'commander'
import { eigenvalueTexts, equilibriumTitle } from '../../shared/equilibrium-words'
import { check } from '../../solver/analysis/checks'
import type { Check, Equilibrium, Findings } from '../../solver/analysis/checks/findings'
import { listed, shortNumber } from '../../solver/format'
import type { RunSettings } from '../../solver/settings'
import { jsonChunks, textTable } from '../formats'
import { type Io, writeResult } from '../io'
import { withModel } from '../model-source'
import { type RunOptions, runSettings, withOutputOptions, withRunOptions } from '../options'

const MOST_LISTED = 12
const VERDICT_WIDTH = 11

/** A verdict in the margin, with its title beside it and the details under that. */
function entry(verdict: string, title: string, details: (string | undefined)[]): string {
  const lines = details.flatMap((detail) => (detail ? [' '.repeat(VERDICT_WIDTH) + detail] : []))
  return [verdict.padEnd(VERDICT_WIDTH) + title, ...lines, ''].join('\n')
}

/** Settings as the options that make them. */
function flagsOf({ options = {}, set = {}, ...rest }: RunSettings): string {
  const pairs = (flag: string, values: object): string[] =>
    Object.entries(values).map(([name, value]) => `--${flag} ${name}=${value}`)
  const plain = Object.entries(rest)
    .filter(([, value]) => value !== undefined && value !== true)
    .map(([name, value]) => (value === false ? `--no-${name}` : `--${name} ${String(value)}`))
  return [...plain, ...pairs('option', options), ...pairs('set', set)].join(' ')
}

function checkText({ id, title, status, message, advice, action }: Check): string {
  return entry(status, `${title} [${id}]`, [
    message,
    advice,
    action && `${action.label}: ${flagsOf(action.settings)}`,
  ])
}

const stateText = (state: Record<string, number>): string =>
  listed(
    Object.entries(state).map(([name, value]) => `${name} = ${shortNumber(value)}`),
    MOST_LISTED,
  )

function equilibriumText(equilibrium: Equilibrium): string {
  const { verdict, state, eigenvalues, criticalOrder, family, message } = equilibrium
  return entry(verdict, `${equilibriumTitle(equilibrium)} ${family ? 'through' : 'at'} ${stateText(state)}`, [
    message,
    eigenvalues.length
      ? `Eigenvalues: ${listed(eigenvalueTexts(eigenvalues, shortNumber), MOST_LISTED)}`
      : undefined,
    criticalOrder === undefined ? undefined : `Critical order: ${shortNumber(criticalOrder, 10)}`,
  ])
}

function reproductionText({ r0, diseaseFree, sensitivities = {} }: Findings): string[] {
  if (r0 === undefined) return []
  const rows = Object.entries(sensitivities)
    .sort(([, left], [, right]) => Math.abs(right) - Math.abs(left))
    .map(([name, index]) => [name, shortNumber(index)])
  return [
    `R0 = ${shortNumber(r0, 10)}${diseaseFree ? `, taken at ${stateText(diseaseFree)}` : ''}\n`,
    ...(rows.length > 0 ? [textTable([['parameter', 'sensitivity index'], ...rows])] : []),
  ]
}

function findingsText(findings: Findings): string {
  const sections = {
    CONDITIONS: findings.checks.map(checkText),
    EQUILIBRIA: findings.equilibria.map(equilibriumText),
    'REPRODUCTION NUMBER': reproductionText(findings),
    NOTES: findings.notes.map((note) => `${note}\n`),
  }
  return Object.entries(sections)
    .flatMap(([heading, entries]) => (entries.length > 0 ? [`${heading}\n`, ...entries] : []))
    .join('\n')
}

export function addCheck(program: Command, io: Io): void {
  const command = program.command('check').description('evaluate conditions, equilibria, stability and R0')
  withOutputOptions(withRunOptions(command), ['text', 'json']).action(
    async (source: string, options: RunOptions) => {
      const findings = await withModel(source, io, (model, _, data) =>
        check(model, { ...runSettings(options), data }),
      )
      await writeResult(
        io,
        options.out,
        options.format === 'json' ? jsonChunks(findings) : [findingsText(findings)],
      )
    },
  )
}
