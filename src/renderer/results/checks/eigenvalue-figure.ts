import type { Eigenvalue, Equilibrium } from '../../../solver/analysis/checks/findings'
import { pixelIn } from '../../charts/areas'
import type { Figure, Rectangle } from '../../charts/figure'
import { areaMark, lineMark, type Mark } from '../../charts/marks'
import { layOutPlane, planeOption, type Plane } from '../../charts/plane'
import { createScale, type Scale } from '../../charts/scale'

type Region = NonNullable<Equilibrium['region']>

const SAMPLES = 400
const SHADE = 0.16
const MARGIN = 1.3
/** The edge closes at 1/c, which is kept in view unless it is this many times further out than the eigenvalues. */
const FURTHEST_CLOSURE = 4
/** In radians: an eigenvalue this near the edge is on it. */
const EDGE_WIDTH = 1e-9

/** How far |arg μ| lies above qπ/2, with μ = dλ/(1 − cλ), whose direction is that of d(λ − c|λ|²). */
export function stabilityMargin({ re, im }: Eigenvalue, { c, d, q }: Region): number {
  if (re === 0 && im === 0) return 0
  return Math.abs(Math.atan2(d * im, d * (re - c * (re * re + im * im)))) - (q * Math.PI) / 2
}

/** The upper edge of the stable region, λ = μ/(d + cμ) along arg μ = qπ/2: from 0 to 1/c, or else out to `reach`. */
export function upperEdge({ c, d, q }: Region, reach: number): Eigenvalue[] {
  const angle = Math.min(Math.PI, (q * Math.PI) / 2)
  const [least, most] = c > 0 ? [Math.min(reach, 1 / c) / 1000, 1000 / c] : [reach / 1000, reach]
  const along = Array.from({ length: SAMPLES + 1 }, (_, k) => {
    const radius = d * least * (most / least) ** (k / SAMPLES)
    const [re, im] = [radius * Math.cos(angle), radius * Math.sin(angle)]
    const size = (d + c * re) ** 2 + (c * im) ** 2
    return { re: (d * re + c * radius ** 2) / size, im: (d * im) / size }
  })
  return [{ re: 0, im: 0 }, ...along, ...(c > 0 ? [{ re: 1 / c, im: 0 }] : [])]
}

const mirrored = (points: Eigenvalue[]): Eigenvalue[] =>
  points.map(({ re, im }) => ({ re, im: -im })).reverse()

/** The edge, closed by an arc of radius `reach` or more through the negative real axis. */
function stableOutline(edge: Eigenvalue[], reach: number): Eigenvalue[] {
  const { re, im } = edge[edge.length - 1]
  const [start, radius] = [Math.atan2(im, re), Math.max(reach, Math.hypot(re, im))]
  const arc = Array.from({ length: SAMPLES + 1 }, (_, k) => {
    const angle = start + ((Math.PI - start) * k) / SAMPLES
    return { re: radius * Math.cos(angle), im: radius * Math.sin(angle) }
  })
  const upper = [...edge, ...arc]
  return [...upper, ...mirrored(upper)]
}

/** Scales with the same unit in a frame, so that angles are true, which hold the origin and the points. */
function scalesFor(points: Eigenvalue[], { width, height }: { width: number; height: number }): Scale[] {
  const reals = [0, ...points.map(({ re }) => re)]
  const [left, right] = [Math.min(...reals), Math.max(...reals)]
  const top = Math.max(0, ...points.map(({ im }) => Math.abs(im)))
  const unit = MARGIN * (Math.max((right - left) / width, (2 * top) / height) || 2 / height)
  const centre = (left + right) / 2
  return [
    createScale([centre - (unit * width) / 2, centre + (unit * width) / 2]),
    createScale([(-unit * height) / 2, (unit * height) / 2]),
  ]
}

function heldInView(eigenvalues: Eigenvalue[], region: Region | undefined): Eigenvalue[] {
  const largest = Math.max(0, ...eigenvalues.map(({ re, im }) => Math.hypot(re, im)))
  if (!region || region.c <= 0 || 1 / region.c > FURTHEST_CLOSURE * largest) return eigenvalues
  return [...eigenvalues, ...upperEdge(region, largest)]
}

/** The eigenvalues in the complex plane, over the stable region if the operator has one. */
export function eigenvalueFigure({ eigenvalues, region }: Equilibrium): Figure {
  const held = heldInView(eigenvalues, region)
  return (theme, size) => {
    const [shade, kinds] = [
      theme.palette[2],
      [
        { label: region ? 'eigenvalue inside' : 'eigenvalue', colour: theme.palette[0], filled: 1 },
        { label: 'eigenvalue on the edge', colour: theme.muted, filled: 0.35 },
        { label: 'eigenvalue outside', colour: theme.danger, filled: 0 },
      ],
    ]
    const rings = eigenvalues.map((eigenvalue) => {
      const margin = region ? stabilityMargin(eigenvalue, region) : 1
      return {
        at: [eigenvalue.re, eigenvalue.im],
        ...kinds[margin > EDGE_WIDTH ? 0 : margin < -EDGE_WIDTH ? 2 : 1],
      }
    })
    const legend = [
      ...(region ? [{ label: 'stable region', pen: { colour: shade, width: 11, opacity: 2 * SHADE } }] : []),
      ...kinds
        .filter((kind) => rings.some(({ label }) => label === kind.label))
        .map(({ label, colour, filled }) => ({ label, pen: { colour }, ring: filled })),
    ]

    const planeIn = (room: { width: number; height: number }): Plane => {
      const [x, y] = scalesFor(held, room)
      const reach = 2 * Math.max(...[...x.range, ...y.range].map(Math.abs))
      const edge = region ? upperEdge(region, reach) : []
      const bothEdges = [...mirrored(edge), ...edge]
      const marks = (frame: Rectangle): Mark[] => {
        const inFrame = (place: number): number => Math.min(1, Math.max(0, place))
        const outline = (region ? stableOutline(edge, reach) : []).map(({ re, im }) =>
          pixelIn(frame, inFrame(x.place(re)), inFrame(y.place(im))),
        )
        const pen = { colour: theme.frame, width: 0.75 }
        return [
          ...(region ? [areaMark(outline, shade, SHADE)] : []),
          lineMark(pixelIn(frame, 0, 0.5), pixelIn(frame, 1, 0.5), pen),
          lineMark(pixelIn(frame, x.place(0), 0), pixelIn(frame, x.place(0), 1), pen),
        ]
      }
      const curve = {
        x: Float64Array.from(bothEdges, ({ re }) => re),
        y: Float64Array.from(bothEdges, ({ im }) => im),
        pen: { colour: shade, width: 1.25 },
      }
      const panel = { y: { title: 'Im λ', scale: y }, curves: [curve], rings, marks }
      return { x: { title: 'Re λ', scale: x }, panels: [panel], legend }
    }
    const [frame] = layOutPlane(planeIn(size), theme, size).frames
    return planeOption(planeIn(frame), theme, size)
  }
}
