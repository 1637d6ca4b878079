import { type EChartsOption, init, type LineSeriesOption } from 'echarts'
import { AUDITED, AUTO, type Point } from './comparison'
import { PROBLEM_NAMES } from './problems'
import { duration } from './tables'

const [WIDTH, HEIGHT] = [960, 740]
const [INK, MUTED, FRAME, GRID] = ['#1b1f27', '#4d5563', '#8a919e', '#e9ebef']
const OWN_COLOURS: Record<string, string> = {
  [AUTO]: '#0072b2',
  [AUDITED]: '#0072b2',
  trapezoid: '#009e73',
  pece: '#56b4e9',
}
const PEER_COLOURS = ['#6b6b6b', '#d55e00', '#e69f00', '#cc79a7', '#332288']
const PEER_SYMBOLS = ['rect', 'diamond', 'triangle']
/** Smaller errors are drawn at the first, and runs beyond the second are left out. */
const [LEAST_ERROR, MOST_ERROR] = [1e-16, 1]

const cornerOf = (panel: number): { left: number; top: number } => ({
  left: 76 + 460 * (panel % 2),
  top: 124 + 310 * Math.floor(panel / 2),
})

function styleOf(solver: string, peers: string[]): LineSeriesOption {
  const peer = peers.indexOf(solver)
  const color = OWN_COLOURS[solver] ?? PEER_COLOURS[peer % PEER_COLOURS.length]
  const isAudited = solver === AUDITED
  return {
    color,
    symbol: peer >= 0 ? PEER_SYMBOLS[peer % PEER_SYMBOLS.length] : isAudited ? 'emptyCircle' : 'circle',
    symbolSize: peer >= 0 ? 9 : 6,
    showAllSymbol: true,
    lineStyle: { width: solver === AUTO ? 2.5 : 1.25, type: isAudited ? 'dashed' : 'solid' },
  }
}

function optionFor(points: Point[]): EChartsOption {
  const solvers = [...new Set(points.map(({ solver }) => solver))]
  const peers = solvers.filter((solver) => !(solver in OWN_COLOURS))
  const decades = points.map(({ seconds }) => Math.log10(seconds))
  const axis = {
    type: 'value',
    nameLocation: 'middle',
    nameTextStyle: { color: MUTED, fontSize: 13 },
    axisLine: { show: true, onZero: false, lineStyle: { color: FRAME } },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: GRID } },
  } as const
  return {
    animation: false,
    backgroundColor: '#ffffff',
    textStyle: { fontFamily: 'Inter, Helvetica, Arial, sans-serif' },
    title: [
      {
        text: 'Work and precision',
        subtext: 'Lower and further left is better. Leffler’s methods are the circles.',
        left: 20,
        top: 12,
        itemGap: 6,
        textStyle: { color: INK, fontSize: 18 },
        subtextStyle: { color: MUTED, fontSize: 13 },
      },
      ...PROBLEM_NAMES.map((text, panel) => {
        const { left, top } = cornerOf(panel)
        return { text, left, top: top - 24, padding: 0, textStyle: { color: INK, fontSize: 14 } }
      }),
    ],
    legend: {
      top: 64,
      left: 20,
      itemGap: 28,
      itemWidth: 20,
      itemHeight: 10,
      textStyle: { color: INK, fontSize: 12 },
    },
    grid: PROBLEM_NAMES.map((_, panel) => ({ ...cornerOf(panel), width: 390, height: 245 })),
    xAxis: PROBLEM_NAMES.map((_, gridIndex) => ({
      ...axis,
      gridIndex,
      name: gridIndex > 1 ? 'time for one solve' : '',
      nameGap: 32,
      min: Math.floor(Math.min(...decades)),
      max: Math.ceil(Math.max(...decades)),
      interval: 1,
      axisLabel: { color: MUTED, formatter: (decade: number) => duration(10 ** decade) },
    })),
    yAxis: PROBLEM_NAMES.map((_, gridIndex) => ({
      ...axis,
      gridIndex,
      name: gridIndex % 2 ? '' : 'error at the final time',
      nameGap: 50,
      min: Math.log10(LEAST_ERROR),
      max: Math.log10(MOST_ERROR),
      interval: 4,
      axisLabel: { color: MUTED, formatter: (decade: number) => (decade ? `1e${decade}` : '1') },
    })),
    series: PROBLEM_NAMES.flatMap((problem, panel) =>
      solvers.map((solver) => ({
        ...styleOf(solver, peers),
        type: 'line',
        name: solver,
        xAxisIndex: panel,
        yAxisIndex: panel,
        clip: false,
        data: points
          .filter((point) => point.problem === problem && point.solver === solver && point.error < MOST_ERROR)
          .map(({ seconds, error }) => [seconds, Math.max(error, LEAST_ERROR)].map(Math.log10)),
      })),
    ),
  }
}

/** A work-precision diagram for each problem, as one SVG. */
export function chartOf(points: Point[]): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: WIDTH, height: HEIGHT })
  chart.setOption(optionFor(points))
  const svg = chart.renderToSVGString()
  chart.dispose()
  return svg
}
