import { LineChart, type LineSeriesOption } from 'echarts/charts'
import {
  GraphicComponent,
  GridSimpleComponent,
  type GraphicComponentOption,
  type GridComponentOption,
} from 'echarts/components'
import { use, type ComposeOption } from 'echarts/core'
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers'

// Only what is listed here is bundled.
use([LineChart, GridSimpleComponent, GraphicComponent, CanvasRenderer, SVGRenderer])

export { init, type EChartsType } from 'echarts/core'
export type { LineSeriesOption }
export type ChartOption = ComposeOption<LineSeriesOption | GridComponentOption | GraphicComponentOption>
