export interface Template {
  name: string
  description: string
  text: string
}

const ORDER = 'param alpha = 0.8 in [0.1, 1]'
const lines = (...statements: string[]): string => `${statements.join('\n')}\n`

export const TEMPLATES: Template[] = [
  {
    name: 'One equation',
    description: 'A Caputo equation with a force',
    text: lines(ORDER, 'param k = 1', '', 'D^alpha y = -k y + sin(t)', 'y(0) = 1', 't in [0, 20]'),
  },
  {
    name: 'System',
    description: 'Two unknowns, each with its own order',
    text: lines(
      ORDER,
      'param beta = 0.95 in [0.1, 1]',
      '',
      'D^alpha x = x - x y',
      'D^beta y = x y - y',
      'x(0) = 2',
      'y(0) = 1',
      't in [0, 30]',
    ),
  },
  {
    name: 'Several derivatives',
    description: 'An oscillator with fractional damping',
    text: lines(
      ORDER,
      'param c = 0.3',
      '',
      "y'' + c D^alpha y + y = 0",
      'y(0) = 1',
      "y'(0) = 0",
      't in [0, 30]',
    ),
  },
  {
    name: 'Another operator',
    description: 'Atangana-Baleanu; write cf for Caputo-Fabrizio',
    text: lines('operator abc', ORDER, '', 'D^alpha y = sin(t) - y', 'y(0) = 0', 't in [0, 20]'),
  },
  {
    name: 'Known solution',
    description: 'An equation whose true error is measured',
    text: lines(
      ORDER,
      '',
      'D^alpha y = 2 t^(2 - alpha) / Gamma(3 - alpha) + t^2 - y',
      'y(0) = 0',
      't in [0, 1]',
      'exact y = t^2',
    ),
  },
  {
    name: 'Along a line',
    description: 'A PDE in x and t, with one end held and one insulated',
    text: lines(
      ORDER,
      'param k = 0.1',
      '',
      'D^alpha u = k u_xx + u (1 - u)',
      'u(x, 0) = sin(pi x)^2',
      'u(0, t) = 0',
      'u_x(1, t) = 0',
      'x in [0, 1]',
      't in [0, 2]',
    ),
  },
  {
    name: 'On a rectangle',
    description: 'A PDE in x, y and t, held at zero on every side',
    text: lines(
      ORDER,
      'param k = 0.05',
      '',
      'D^alpha u = k (u_xx + u_yy)',
      'u(x, y, 0) = sin(pi x) sin(pi y)',
      'u(boundary) = 0',
      'x in [0, 2]',
      'y in [0, 1]',
      't in [0, 1]',
    ),
  },
  { name: 'Blank', description: 'An empty page', text: '' },
]
