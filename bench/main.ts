import { mkdirSync, writeFileSync } from 'node:fs'
import os from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Argument, Command } from 'commander'
import { type PeerFigure, readPeers } from './peers'
import { probe } from './processes'
import { type Findings, SECTIONS } from './sections'
import { markdownOf } from './tables'
import { type Outcomes, summaryOf } from './targets'

const names = Object.keys(SECTIONS)
const command = new Command('npm run bench --')
  .addArgument(new Argument('[section...]', 'all unless some are named').choices(names))
  .option('--peers <file>', 'figures of other solvers, as JSON')
  .option('--out <folder>', 'for the report and the chart (default: bench-results in the build folder)')
  .parse()
const options = command.opts<{ peers?: string; out?: string }>()

/** npm runs a script in the project's folder, wherever it was typed. */
const asTyped = (path: string): string => resolve(process.env.INIT_CWD ?? '', path)

function peersIn(file: string): PeerFigure[] {
  try {
    return readPeers(asTyped(file))
  } catch (error) {
    return command.error(`error: cannot read peers' figures from ${file}:\n${(error as Error).message}`)
  }
}

function hardware(): string {
  const memory = Math.round(os.totalmem() / 2 ** 30)
  const processor = `${os.cpus()[0]?.model.trim() ?? os.arch()}, ${os.availableParallelism()} cores`
  const load = `load average ${os.loadavg()[0].toFixed(1)} at the start`
  return `${processor}, ${memory} GiB, ${os.type()} ${os.arch()}, Node ${process.versions.node}; ${load}.\n`
}

const peers = options.peers ? peersIn(options.peers) : []
const out = options.out ? asTyped(options.out) : fileURLToPath(new URL('../bench-results', import.meta.url))
mkdirSync(out, { recursive: true })

const report: string[] = []
function print(text: string): void {
  console.log(text)
  report.push(text)
}

print(hardware())
const outcomes: Outcomes = {}
for (const name of command.args.length ? command.args : names) {
  console.error(`Measuring ${name}…\n`)
  try {
    const findings = probe<Findings>('section', { name, context: { peers, out } })
    for (const table of findings.tables) print(markdownOf(table))
    Object.assign(outcomes, findings.outcomes)
  } catch (error) {
    print(`The section ${name} failed.\n`)
    console.error((error as { stderr?: string }).stderr || error)
    process.exitCode = 1
  }
}
print(markdownOf(summaryOf(outcomes)))
writeFileSync(join(out, 'report.md'), report.join('\n'))
console.error(`Saved in ${out}, after ${Math.round(process.uptime())} s.`)
