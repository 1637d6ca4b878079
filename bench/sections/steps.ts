import type { Scheme } from '../../src/solver/methods/method'
import { variantsOf } from '../../src/solver/methods/profile'
import { METHODS } from '../../src/solver/methods/registry'
import { parseModel } from '../../src/solver/model/language/parse'
import { refusalOf } from '../../src/solver/plan'
import type { Findings } from '.'
import type { Cost, GrowthRequest } from '../probes/growth'
import { probe } from '../processes'
import { solveText } from '../solving'
import { duration, factor, megabytes } from '../tables'

const pair = (operator: string): string =>
  `operator ${operator}; D^0.7 u = 1 - u - 0.3 v^2; D^0.7 v = u - 0.5 v; u(0) = 0.2; v(0) = 0.6; t in [0, 1]`
const line = (left: string, source: string): string =>
  `${left} = 0.01 u_xx + ${source}; u(x, 0) = x (1 - x); u(boundary) = 0; x in [0, 1]; t in [0, 1]`
const square = (operator: string): string =>
  `operator ${operator}; D^0.7 u = 0.01 u_xx + 0.01 u_yy + t x y; u(x, y, 0) = 0; u(boundary) = 0;` +
  'x in [0, 1]; y in [0, 1]; t in [0, 1]'

/** By the number of space directions. A method gets the first model that it takes; all are mild enough for explicit steps. */
const WORKLOADS = [
  { steps: 100_000, models: [pair('caputo'), pair('cf')] },
  { steps: 20_000, cells: 16, models: [line('D^0.7 u', '1 - u^2'), line('u_t + D^0.7 u', '1 - u')] },
  { steps: 8000, cells: 6, models: [square('caputo'), square('cf')] },
]
/** The young heap would otherwise grow by tens of megabytes, whatever is kept. */
const NODE_FLAGS = ['--expose-gc', '--max-semi-space-size=2']

interface Trial {
  label: string
  /** Absent if it takes none of the models. */
  request?: GrowthRequest
}

function trialsOf(scheme: Scheme): Trial[] {
  const { id, dimensions = [0] } = scheme
  return variantsOf(scheme).flatMap((variant) =>
    dimensions.map((dimension) => {
      const { models, ...sizes } = WORKLOADS[dimension]
      const settings = { method: id, variant, ...sizes }
      const text = models
        .map((model) => model.replaceAll(';', '\n'))
        .find((text) => !refusalOf(scheme, parseModel(text), { variant }))
      const label = [id, variant === 'published' && variant, dimension && `${dimension}D`].filter(Boolean)
      return { label: label.join(', '), request: text ? { text, settings } : undefined }
    }),
  )
}

function obstacleTo({ request }: Trial): string | undefined {
  if (!request) return 'takes none of the models'
  return solveText(request.text, request.settings).failure && 'diverges'
}

function growthOf(
  label: string,
  request: GrowthRequest,
): { label: string; time: number; memory: number; row: string[] } {
  const [few, many] = probe<Cost[]>('growth', request, NODE_FLAGS)
  const [peak, output] = [many.peakBytes - few.peakBytes, many.outputBytes - few.outputBytes]
  const [time, memory] = [many.seconds / few.seconds, peak / output]
  const times = [duration(few.seconds), duration(many.seconds), factor(time)]
  const row = [
    label,
    String(request.settings.steps),
    ...times,
    megabytes(output),
    megabytes(peak),
    factor(memory),
  ]
  return { label, time, memory, row }
}

export function measure(): Findings {
  const trials = METHODS.filter((method) => method.stepping === 'fixed')
    .flatMap(trialsOf)
    .map((trial) => ({ ...trial, obstacle: obstacleTo(trial) }))
  const runs = trials.flatMap(({ label, request, obstacle }) =>
    request && !obstacle ? growthOf(label, request) : [],
  )
  const omitted = trials.flatMap(({ label, obstacle }) => (obstacle ? `${label} (${obstacle})` : []))
  const [slowest, largest] = (['time', 'memory'] as const).map((cost) =>
    runs.reduce((worst, run) => (run[cost] > worst[cost] ? run : worst)),
  )
  const table = {
    title: 'Ten times the steps',
    head: ['method', 'steps', 'CPU', 'at 10×', 'ratio', 'more output', 'more memory', 'ratio'],
    rows: runs.map(({ row }) => row),
    note: omitted.length ? `Not measured: ${omitted.join('; ')}.` : undefined,
  }
  return {
    tables: [table],
    outcomes: {
      stepsTime: {
        measured: `${factor(slowest.time)} at worst (${slowest.label})`,
        isMet: slowest.time <= 13,
      },
      stepsMemory: {
        measured: `${factor(largest.memory)} at worst (${largest.label})`,
        isMet: largest.memory <= 4,
      },
    },
  }
}
