import { groupsOf, oneLine, type Sheet, type SheetCell } from './sheet'

const GAP = '  '

const marked = ({ text, mark }: SheetCell): string => oneLine(mark ? `${text} (${mark})` : text)
const noteLine = ({ mark, text }: Sheet['notes'][number]): string => (mark ? `(${mark}) ${text}` : text)

/** Aligned columns, for a terminal. */
export function sheetText(sheet: Sheet): string {
  const heads = sheet.columns.map(({ head }) => oneLine(head))
  const rows = sheet.sections.flatMap(({ rows }) => rows)
  const widths = heads.map((head, k) => Math.max(head.length, ...rows.map((row) => marked(row[k]).length)))
  const groups = groupsOf(sheet).map(({ label, first, count }) => {
    const room = widths.slice(first, first + count).reduce((sum, width) => sum + width + GAP.length)
    widths[first] += Math.max(0, label.length - room)
    return oneLine(label).padStart(room)
  })
  const line = (cells: string[]): string => cells.map((cell, k) => cell.padStart(widths[k])).join(GAP)
  const blocks = sheet.sections.map(({ heading, rows }) => [
    ...(heading ? [oneLine(heading)] : []),
    ...rows.map((row) => line(row.map(marked))),
    '',
  ])
  const lines = [
    ...[oneLine(sheet.title), '', ...(groups.length ? [groups.join(GAP)] : [])],
    ...[line(heads), line(widths.map((width) => '-'.repeat(width)))],
    ...blocks.flat(),
    ...sheet.notes.map((note) => oneLine(noteLine(note))),
  ]
  return `${lines
    .map((text) => text.trimEnd())
    .join('\n')
    .trimEnd()}\n`
}

const inert = (text: string): string => oneLine(text).replace(/[\\`*_[\]<>|~&$#]/g, '\\$&')
/** At the start of a line, a sign or a number could also open a list. */
const paragraph = (text: string): string =>
  inert(text)
    .trim()
    .replace(/^(\d*)([-+.)])/, '$1\\$2')

/** GitHub's tables have one row of heads, so a group's name joins that of its first column. */
export function sheetMarkdown({ title, columns, sections, notes }: Sheet): string {
  const hasHeadings = sections.some(({ heading }) => heading)
  const line = (lead: string, cells: string[]): string =>
    `| ${[...(hasHeadings ? [lead] : []), ...cells].join(' | ')} |`
  const heads = columns.map(({ head, group }, k) =>
    inert(group && group !== columns[k - 1]?.group ? `${group}: ${head}` : head),
  )
  const table = [
    line('run', heads),
    line(
      '---',
      heads.map(() => '---:'),
    ),
    ...sections.flatMap(({ heading = '', rows }) =>
      rows.map((row, k) => line(k === 0 ? inert(heading) : '', row.map(marked).map(inert))),
    ),
  ]
  return `${[paragraph(title), table.join('\n'), ...notes.map(noteLine).map(paragraph)].join('\n\n')}\n`
}
