import { GREEK_NAMES } from '../symbol'
import { groupsOf, oneLine, type Sheet, type SheetCell } from './sheet'

const REPLACEMENTS: Record<string, string> = {
  ...Object.fromEntries(GREEK_NAMES.map((name, k) => [String.fromCharCode(0x3b1 + k), `$\\${name}$`])),
  ...Object.fromEntries([...'₀₁₂₃₄₅₆₇₈₉'].map((character, digit) => [character, `$_${digit}$`])),
  ...Object.fromEntries([...'&%$#_{}'].map((character) => [character, `\\${character}`])),
  // After \\ or a rule, these would be read as its argument.
  ...Object.fromEntries([...'[]*'].map((character) => [character, `{${character}}`])),
  ο: 'o',
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '−': '$-$',
  '≈': '$\\approx$',
  '≤': '$\\le$',
  '≥': '$\\ge$',
  '∂': '$\\partial$',
  '→': '$\\to$',
  '⁺': '$^+$',
  Γ: '$\\Gamma$',
}

/** Text that LaTeX prints as it stands. */
export const latexText = (text: string): string =>
  Array.from(oneLine(text), (character) => REPLACEMENTS[character] ?? character).join('')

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
    '% Needs \\usepackage{booktabs}',
    '\\begin{table}',
    '  \\centering',
    `  \\caption{${latexText(title)}}`,
    `  \\begin{tabular}{${'r'.repeat(columns.length)}}`,
    ...body.map((text) => `    ${text}`),
    '  \\end{tabular}',
    ...notes.map(
      ({ mark, text }) => `  \\par\\smallskip{\\footnotesize ${raised(mark)}${latexText(text)}\\par}`,
    ),
    '\\end{table}',
  ]
  return `${lines.join('\n')}\n`
}
