import katex from 'katex'
import { expect, test } from 'vitest'
import { modelToLatex, nameToLatex } from '../../../src/solver/model/latex'

const r = String.raw
const withPlainBrackets = (latex) => latex.replace(/\\mathopen\{\}\\left|\\right(?=\))|\\mathclose\{\}/g, '')

test.each([
  ['D^alpha y = -lambda y', r`{}^{C}D^{\alpha} y = -\lambda\,y`],
  ['operator cf\nD^(a/2) y = 1', r`{}^{CF}D^{a/2} y = 1`],
  ['operator abc\nD^0.5 y = 1', r`{}^{ABC}D^{0.5} y = 1`],
  ['operator caputo wrt t\nD^a y = 1', r`{}^{C}D^{a;\psi} y = 1`],
  ['operator classical\nD^a y = 1', r`\frac{d}{dt} y = 1`],
  ['d^2y/dt^2 = (b S I)/(1 + N) - (a - c)', r`\frac{d^{2} y}{dt^{2}} = \frac{b\,S\,I}{1 + N} - (a - c)`],
  ["y' = 9/4 t * 2", r`y' = \frac{9}{4}\,t \cdot 2`],
  ["y' = (-y)^2 + (y^2)^3 + ((t)) * -y", r`y' = (-y)^{2} + (y^{2})^{3} + t\,(-y)`],
  ["y'' = y'^2 + 2e-3^2", r`y'' = (y')^{2} + (2 \times 10^{-3})^{2}`],
  ["y' = ml(a, b, t) Gamma(a) abs(y)", r`y' = E_{a,b}(t)\,\Gamma(a)\,\left|y\right|`],
  [
    "y' = if(t <= 1, 0, if(t < 2, 1, 2))",
    r`y' = \begin{cases} 0 & \text{if } t \le 1 \\ 1 & \text{if } t < 2 \\ 2 & \text{otherwise} \end{cases}`,
  ],
])('%j', (text, expected) => {
  const { latex } = modelToLatex(text).at(-1)
  expect(withPlainBrackets(latex)).toBe(expected)
  expect(katex.renderToString(latex, { strict: 'error' })).toContain('katex')
})

test('shows the sound lines beside one with a mistake', () => {
  expect(modelToLatex("let g(s) = s\nx' = (\ny' = g(x)\ny'(0) = 1\nt in [0, 1]\nexact y = t")).toEqual([
    { kind: 'definition', line: 1, latex: 'g(s) = s' },
    { kind: 'equation', line: 3, latex: "y' = g(x)" },
    { kind: 'initial', line: 4, latex: "y'(0) = 1" },
    { kind: 'span', line: 5, latex: r`t \in \left[0, 1\right]` },
    { kind: 'exact', line: 6, latex: 'y(t) = t' },
  ])
})

test.each([
  ['beta_s', r`\beta_{s}`],
  ['x12', 'x_{12}'],
  ['k1_max', r`k_{1,\mathrm{max}}`],
  ['Alpha', r`\mathit{Alpha}`],
  ['def', r`\mathit{def}`],
  ['__proto__', r`\textit{\_\_proto\_\_}`],
  [r`\href{a}`, r`\textit{hrefa}`],
])('the name %s', (name, expected) => {
  expect(nameToLatex(name)).toBe(expected)
  expect(katex.renderToString(expected, { strict: 'error' })).toContain('katex')
})
