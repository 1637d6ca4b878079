export interface ChartTheme {
  /** A printed figure has no controls beside it, so its legend must say everything. */
  medium: 'screen' | 'print'
  ground: string
  ink: string
  muted: string
  frame: string
  grid: string
  danger: string
  fontFamily: string
  /** The width of a curve that fills its frame. */
  hairline: number
  /** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. */
  palette: readonly string[]
  /** Stops of a scale that rises in lightness, for more curves than the palette has colours. */
  ramp: readonly string[]
}

export const FONT_SIZE = 12

const LIGHT: ChartTheme = {
  medium: 'screen',
  ground: 'transparent',
  ink: '#1b1f27',
  muted: '#4d5563',
  frame: '#8a919e',
  grid: '#e9ebef',
  danger: '#b42318',
  fontFamily: "'Inter Variable', system-ui, sans-serif",
  hairline: 0.9,
  palette: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#332288', '#6b6b6b'],
  ramp: ['#440154', '#3b528b', '#21918c', '#5ec962', '#d8c51c'],
}

const DARK: ChartTheme = {
  ...LIGHT,
  ink: '#e8eaee',
  muted: '#aab1bd',
  frame: '#69717f',
  grid: 'rgba(255, 255, 255, 0.07)',
  danger: '#ff8b7f',
  palette: ['#56b4e9', '#f5853f', '#1fc296', '#e193bf', '#f0e442', '#3d86dd', '#b7a8ff', '#b0b0b0'],
  ramp: ['#9467d6', '#5583cf', '#26a8a2', '#5ec962', '#fde725'],
}

export const PRINT_THEME: ChartTheme = {
  ...LIGHT,
  medium: 'print',
  ground: '#ffffff',
  ink: '#000000',
  muted: '#222222',
  frame: '#333333',
  fontFamily: 'Helvetica, Arial, sans-serif',
}

/** A canvas draws a line ten times faster if it is no wider than one pixel of the device. */
export const screenTheme = (dark: boolean, pixelRatio = 1): ChartTheme => ({
  ...(dark ? DARK : LIGHT),
  hairline: Math.min(LIGHT.hairline, 0.99 / pixelRatio),
})

/** The colour of a fraction from 0 to 1 on the theme's ramp. */
export function rampColour({ ramp }: ChartTheme, fraction: number): string {
  const position = fraction * (ramp.length - 1)
  const stop = Math.min(Math.floor(position), ramp.length - 2)
  const channel = (colour: string, at: number): number => parseInt(colour.slice(at, at + 2), 16)
  const mixed = [1, 3, 5].map((at) => {
    const [from, to] = [channel(ramp[stop], at), channel(ramp[stop + 1], at)]
    return Math.round(from + (to - from) * (position - stop))
  })
  return `rgb(${mixed.join(',')})`
}

/** Curves of one colour are drawn as one series, so a few shades keep hundreds of curves cheap. */
const RAMP_SHADES = 24

/** The colour of the curve at `index` among `count`. */
export function colourOf(theme: ChartTheme, index: number, count: number): string {
  if (count <= theme.palette.length) return theme.palette[index]
  return rampColour(theme, Math.round((index / (count - 1)) * RAMP_SHADES) / RAMP_SHADES)
}
