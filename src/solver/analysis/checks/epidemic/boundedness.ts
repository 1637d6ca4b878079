import { listed, numberToLatex, shortNumber } from '../../../format'
import { substitution } from '../../../model/algebra'
import type { BoundModel } from '../../../model/bind'
import { generate } from '../../../model/generate'
import type { Check } from '../findings'
import { type Path, readUnknowns, supNorms } from './compartments'
import { orthantSamples, type Sample } from './samples'

/** D P ≤ inflow − decay · P for the total P of some compartments. */
interface Balance {
  inflow: number
  decay: number
}

function balanceOf(model: BoundModel, path: Path, members: number[]): Balance | undefined {
  const inState = substitution((leaf) =>
    leaf.op === 'unknown' ? { op: 'state', index: leaf.index } : undefined,
  )
  const writeRates = generate(members.map((i) => inState(model.unknowns[i].rate)))
  const rates = new Float64Array(members.length)
  const measure = ({ t, state }: Sample): { total: number; net: number; rounding: number } => {
    writeRates(t, Float64Array.from(state), rates)
    return {
      total: members.reduce((sum, i) => sum + state[i], 0),
      net: rates.reduce((sum, rate) => sum + rate, 0),
      rounding: 1e-12 * rates.reduce((sum, rate) => sum + Math.abs(rate), 0),
    }
  }
  const samples = orthantSamples(model, path)
  const size = Math.max(...supNorms(path)) || 1
  // Nearly empty, since a share such as S/N has no value at 0.
  const empty = samples[0].state.map(() => 1e-100)
  const inflow = Math.max(0, ...samples.slice(0, 16).map(({ t }) => measure({ t, state: empty }).net))
  const alone = members.map((i) => measure({ t: model.start, state: empty.with(i, 10 * size) }))
  const decays = [...alone, ...samples.map(measure)].map(
    ({ total, net, rounding }) => (inflow - net + rounding) / total,
  )
  const decay = Math.min(...decays)
  const isClosed = inflow < 1e-50
  if (!(decay >= 0)) return undefined
  // A decay that is only rounding bounds nothing.
  const isReal = decay * size > 1e-9 * inflow
  return isClosed ? { inflow: 0, decay } : isReal ? { inflow, decay } : undefined
}

/** By comparison with D P = inflow − decay · P. It takes non-negative solutions for granted. */
export function boundedness(model: BoundModel, path: Path): Check {
  const { unknowns } = model
  const check = (
    status: Check['status'],
    message: string,
    latex: string,
    numbers?: Check['numbers'],
  ): Check => ({
    id: 'boundedness',
    title: 'The population stays bounded',
    status,
    message,
    formulas: [{ latex }],
    numbers,
  })
  const general = String.raw`D P \le \rho - \mu P \ \Rightarrow\ P \le \max(P_0, \rho/\mu)`
  if (new Set(unknowns.map(({ derivatives }) => derivatives[0].order)).size > 1) {
    return check(
      'unknown',
      'With unequal orders the equations do not add up to one for the total, so this test says nothing.',
      general,
    )
  }

  const all = unknowns.map((_, i) => i)
  for (const members of [all, readUnknowns(model)]) {
    const balance = members.length > 0 ? balanceOf(model, path, members) : undefined
    if (!balance) continue
    const { inflow, decay } = balance
    const initial = members.reduce((sum, i) => sum + path.values[0][i], 0)
    const bound = Math.max(initial, inflow && inflow / decay)
    const others = all.filter((i) => !members.includes(i)).map((i) => unknowns[i].name)
    const rest = others.length
      ? ` That leaves out ${listed(others)}, which no rate reads and which may keep growing.`
      : ''
    const law = inflow
      ? String.raw`D P \le ${numberToLatex(inflow)} - ${numberToLatex(decay)}\,P`
      : String.raw`D P \le 0`
    return check(
      'holds',
      `The total P of ${listed(
        members.map((i) => unknowns[i].name),
        8,
      )} never exceeds ${shortNumber(bound)}, by a sampled bound on its rate.${rest}`,
      String.raw`${law} \ \Rightarrow\ P \le ${numberToLatex(bound)}`,
      { bound, initial, inflow, decay },
    )
  }
  return check(
    'unknown',
    'No linear bound on the rate of the total was found. That condition is only sufficient: the solution may be bounded all the same.',
    general,
  )
}
