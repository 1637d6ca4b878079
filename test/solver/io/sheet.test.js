import { expect, it } from 'vitest'
import { latexText } from '../../../src/solver/io/latex-text'
import { sheetLatex } from '../../../src/solver/io/sheet-latex'
import { sheetMarkdown, sheetText } from '../../../src/solver/io/sheet-text'

const SHEET = {
  title: '1. <b>a|b</b> \\input{x} 5%',
  columns: [
    { head: 'steps' },
    { head: 'error', group: 'a long name, α = 1' },
    { head: 'order', group: 'a long name, α = 1' },
  ],
  sections: [
    {
      rows: [[{ text: '10', isNumber: true }, { text: '2.500e-7', isNumber: true, mark: 'a' }, { text: '' }]],
    },
  ],
  notes: [{ mark: 'a', text: 'y_1 &\nmore' }],
}

it('aligns text under its heads', () => {
  expect(sheetText(SHEET).split('\n').slice(2, 6)).toEqual([
    '        a long name, α = 1',
    'steps         error  order',
    '-----  ------------  -----',
    '   10  2.500e-7 (a)',
  ])
})

it('keeps text out of Markdown’s syntax', () => {
  const lines = sheetMarkdown(SHEET).split('\n')
  expect(lines[0]).toBe('1\\. \\<b\\>a\\|b\\</b\\> \\\\input{x} 5%')
  expect(lines).toContain('| 10 | 2.500e-7 (a) |  |')
  expect(lines).toContain('(a) y\\_1 \\& more')
})

it('lets no escape code or line break out of a cell', () => {
  const text = 'a\x1b[2J\n\x9bb'
  const sheet = {
    title: text,
    columns: [{ head: text, group: text }],
    sections: [{ heading: text, rows: [[{ text }]] }],
    notes: [{ text }],
  }
  for (const format of [sheetText, sheetMarkdown, sheetLatex])
    expect(format(sheet)).not.toMatch(/[^\P{Cc}\n]|2J\n/u)
})

it('spells for pdfLaTeX what it can, and names the characters that need a font', () => {
  expect(latexText('Δx² 𝛽₁ ∞ e\u0301 a--b')).toBe(
    '$\\Delta$x\\textsuperscript{2} $\\beta$\\textsubscript{1} $\\infty$ é a-{}-b',
  )
  // These become a backslash and braces when their width is dropped.
  expect(latexText('＼x｛')).toBe('\\textbackslash{}x\\{')
  expect(sheetLatex(SHEET)).not.toContain('font')
  expect(sheetLatex({ ...SHEET, title: 'Жёл ü' })).toContain('% Needs a font that has Жёл,')
})

it('typesets numbers in LaTeX, and lets no text become a command', () => {
  const latex = sheetLatex(SHEET)
  expect(latex).toContain('$10$ & $2.500 \\times 10^{-7}$\\textsuperscript{a} &  \\\\')
  expect(latex).toContain('\\multicolumn{2}{c}{a long name, $\\alpha$ = 1} \\\\\n    \\cmidrule(lr){2-3}')
  expect(latex).toContain('\\textbackslash{}input\\{x\\} 5\\%}')
  expect(latexText('^^5c ~#$')).toBe('\\textasciicircum{}\\textasciicircum{}5c \\textasciitilde{}\\#\\$')
})
