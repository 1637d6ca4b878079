import { foreignCharacters, latexText } from './latex-text'
import { groupsOf, type Sheet, type SheetCell } from './sheet'

const raised = (mark?: string): string => (mark ? `\\textsuperscript{${mark}}` : '')

function latexCell({ text, isNumber, mark }: SheetCell): string {
  const [, mantissa, exponent] = (isNumber && /^(-?[\d.]+)(?:e([+-]?\d+))?$/i.exec(text)) || []
  if (!mantissa) return latexText(text) + raised(mark)
  return `$${mantissa}${Number(exponent) ? ` \\times 10^{${Number(exponent)}}` : ''}$${raised(mark)}`
}

/** A `table` that needs only the booktabs package. */
export function sheetLatex(sheet: Sheet): string {
  const { title, columns, sections, notes } = sheet
  const line = (cells: string[]): string => `${cells.join(' & ')} \\\\`
  const groups = groupsOf(sheet)
  const upper = [
    line(groups.map(({ label, count }) => `\\multicolumn{${count}}{c}{${latexText(label)}}`)),
    groups
      .flatMap(({ label, first, count }) => (label ? [`\\cmidrule(lr){${first + 1}-${first + count}}`] : []))
      .join(' '),
  ]
  const body = [
    '\\toprule',
    ...(groups.length ? upper : []),
    line(columns.map(({ head }) => latexText(head))),
    ...sections.flatMap(({ heading, rows }) => [
      '\\midrule',
      ...(heading ? [line([`\\multicolumn{${columns.length}}{l}{${latexText(heading)}}`])] : []),
      ...rows.map((row) => line(row.map(latexCell))),
    ]),
    '\\bottomrule',
  ]
  const lines = [
    '\\begin{table}',
    '  \\centering',
    `  \\caption{${latexText(title)}}\\smallskip`,
    '  \\small\\setlength{\\tabcolsep}{4pt}',
    // The box centres a table that is wider than the text.
    `  \\makebox[\\linewidth]{\\begin{tabular}{${'r'.repeat(columns.length)}}`,
    ...body.map((text) => `    ${text}`),
    '  \\end{tabular}}',
    ...notes.map(
      ({ mark, text }) => `  \\par\\smallskip{\\footnotesize ${raised(mark)}${latexText(text)}\\par}`,
    ),
    '\\end{table}',
  ]
  const table = `${lines.join('\n')}\n`
  const foreign = foreignCharacters(table).join('')
  const fonts = foreign && `% Needs a font that has ${foreign}, as with fontspec in XeLaTeX or LuaLaTeX\n`
  return `% Needs \\usepackage{booktabs}\n${fonts}${table}`
}
