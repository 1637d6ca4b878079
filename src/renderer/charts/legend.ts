import {
  dotMark,
  lineMark,
  ringMark,
  shortened,
  textMark,
  textWidth,
  type Mark,
  type Pen,
  type Point,
} from './marks'
import type { ChartTheme } from './theme'

export interface LegendEntry {
  label: string
  /** An entry without one is text alone. */
  pen?: Pen
  /** Shown by a dot in place of a line. */
  dot?: boolean
  /** Shown by a ring that is filled by this share. */
  ring?: number
}

const [MARGIN, SAMPLE, SAMPLE_GAP, ENTRY_GAP, ROW_HEIGHT] = [10, 20, 6, 14, 18]

function sampleMark({ dot, ring }: LegendEntry, pen: Pen, [x, y]: Point): Mark {
  if (ring !== undefined) return ringMark([x + SAMPLE - 5, y], pen.colour, ring)
  return dot ? dotMark([x + SAMPLE - 4, y], pen.colour) : lineMark([x, y], [x + SAMPLE, y], pen)
}

/** A legend in centred rows at the top of a figure, and the height that it takes. */
export function layOutLegend(
  entries: readonly LegendEntry[],
  theme: ChartTheme,
  figureWidth: number,
): { marks: Mark[]; height: number } {
  const room = figureWidth - 2 * MARGIN
  const rows: { width: number; items: (LegendEntry & { offset: number })[] }[] = []
  for (const entry of entries) {
    const label = shortened(theme, entry.label, room - SAMPLE - SAMPLE_GAP)
    const width = (entry.pen ? SAMPLE + SAMPLE_GAP : 0) + textWidth(theme, label)
    const row = rows.at(-1)
    if (row && row.width + ENTRY_GAP + width <= room) {
      row.items.push({ ...entry, label, offset: row.width + ENTRY_GAP })
      row.width += ENTRY_GAP + width
    } else rows.push({ width, items: [{ ...entry, label, offset: 0 }] })
  }
  const marks = rows.flatMap(({ width, items }, row) =>
    items.flatMap((item) => {
      const { label, pen, offset } = item
      const x = (figureWidth - width) / 2 + offset
      const y = 4 + (row + 0.5) * ROW_HEIGHT
      if (!pen) return [textMark(theme, label, [x, y], { align: 'left', colour: theme.muted })]
      return [
        sampleMark(item, pen, [x, y]),
        textMark(theme, label, [x + SAMPLE + SAMPLE_GAP, y], { align: 'left' }),
      ]
    }),
  )
  return { marks, height: rows.length * ROW_HEIGHT }
}
