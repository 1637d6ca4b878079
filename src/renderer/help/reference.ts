export interface HelpSection {
  title: string
  /** What to write or press, and what it means. */
  rows: [string, string][]
}

export const HELP: HelpSection[] = [
  {
    title: 'Statements',
    rows: [
      ['D^alpha y = -k y', 'An equation, of any positive order'],
      ["y'' + D^1.5 y + y = t", 'Several derivatives, linear in the highest'],
      ["y(0) = 1\ny'(0) = 0", 'Initial values: one up to order 1, two up to order 2, and so on'],
      ['t in [0, 5]', 'The span; memory begins at its start'],
      ['param k = 1 in [0, 3]', 'A number with a slider; the range is optional'],
      ['let N = S + I\nlet g(s) = s^2', 'A named quantity, which can be plotted, or a function'],
      ['operator abc', 'What D means: caputo (the default), cf, abc or classical'],
      ['operator caputo wrt log(t)', 'ψ-Caputo, with an increasing ψ'],
      ['exact y = ml(alpha, -t^alpha)', 'A known solution, to measure the error against'],
      ['noise S = sigma S', 'Adds sigma S dW to the equation of S'],
      ['phase abc noise until 60', 'One phase of a piecewise model; it may end in: with alpha = 0.9'],
      ['method pece with steps = 200', "The model's own run settings"],
      ['show phase\nshow orders 0.7, 0.8', 'The view and the overlay that the model opens on'],
      ['plot x, y, z', 'The axes of the phase portrait'],
      ['title …   note …   # …', 'Free text and comments'],
    ],
  },
  {
    title: 'Space',
    rows: [
      ['x in [0, 1]\ny in [0, 2]', 'Makes the model a PDE, in one direction or two'],
      ['u_t   u_x   u_xx   u_xy', 'Derivatives; in space up to the fourth'],
      ['dx((1 + x) u_x)   dxx(u^2)', 'Derivatives of an expression; also dy and dyy'],
      ['u(x, 0) = sin(pi x)\nu_t(x, 0) = 0', 'Initial values; in two directions u(x, y, 0)'],
      ['u(0, t) = 0\nu_x(1, t) + 2 u(1, t) = 0', 'Boundary conditions, as many as the highest derivative'],
      ['u(boundary) = 0', 'One value on every side'],
      ['periodic x', 'Joins the two ends'],
    ],
  },
  {
    title: 'Data',
    rows: [
      ['data n = "cases.csv"', 'A series from a file; by default, its first two columns'],
      [
        'time Date value "New cases"\nwhere Country = "Peru"',
        'After the file: the columns, and a filter; join filters with: and',
      ],
      ['origin 2020-03-01 unit weeks', 'The date at t = 0, and what t counts'],
      ['dates dmy   decimal comma\nsheet 2020   encoding utf-8', 'Settle what a file leaves open'],
      ['n   n(t - 7)', 'The series, interpolated linearly; beyond its ends it holds its value'],
      ['observe I = n', 'Compares an expression with a series'],
      ['fit beta, gamma, alpha', 'The parameters that a fit may move, within their ranges'],
    ],
  },
  {
    title: 'Expressions',
    rows: [
      ['beta S I   2x   a (b + c)', 'Factors side by side are multiplied'],
      ['if(t < 10, a, b)', 'A switch, with < <= > >= == and or'],
      ['ml(a, z)   ml(a, b, z)', 'The Mittag-Leffler function'],
      ['sin exp log sqrt Gamma erf', 'Ctrl+Space in an expression lists every function'],
      ['α Γ π − · ²', 'Symbols pasted from a paper are understood'],
    ],
  },
  {
    title: 'Keys (⌘ for Ctrl on a Mac)',
    rows: [
      ['Ctrl+Enter', 'Run, and keep the result in History'],
      ['Ctrl+.', 'Cancel'],
      ['Ctrl+S   Ctrl+O', 'Save; open a file'],
      ['+   −   arrows   Home', 'On a chart: zoom; move or turn; reset'],
      ['Ctrl+F   Ctrl+/   F8', 'In the text: find; comment out; go to the next mistake'],
    ],
  },
]
