import fc from 'fast-check'
import { EXAMPLES } from '../../src/shared/examples'
import { METHODS } from '../../src/solver/methods/registry'

const one = fc.constantFrom
const filled = (parts, write) => fc.tuple(...parts).map((values) => write(...values))

export const AWKWARD_NAMES = [
  'constructor',
  'toString',
  'valueOf',
  'hasOwnProperty',
  'prototype',
  'length',
].concat(['t_exact', 'y_exact', 'NaN', 'Infinity', 'null', 'eval', 'out', 'input', 'def', 'β_a', 'é_', 'ш'])

const number = fc.oneof(
  { weight: 6, arbitrary: one('1', '2', '0.5', '3', '0.1') },
  one('0', '(-1)', '1e-300', '1e300', '1e9', '1e-9', '21', 'pi'),
)
const UNARY = 'sin cos tan asin acos atan sinh tanh sech exp log sqrt abs sign floor erf Gamma'.split(' ')

function expression(leaves, depth = 2) {
  const leaf = fc.oneof(number, { weight: 2, arbitrary: one(...leaves) })
  if (depth === 0) return leaf
  const part = expression(leaves, depth - 1)
  return fc.oneof(
    leaf,
    {
      weight: 3,
      arbitrary: filled([part, one('+', '-', '*', '/', '^', '<'), part], (a, op, b) => `(${a} ${op} ${b})`),
    },
    filled([one(...UNARY), part], (name, a) => `${name}(${a})`),
    filled([one('min', 'max', 'mod', 'atan2', 'ml'), part, part], (name, a, b) => `${name}(${a}, ${b})`),
    filled([part, part, part], (a, b, c) => `if(${a} > 0.5, ${b}, ${c})`),
  )
}

const maybe = (line) => fc.oneof({ weight: 3, arbitrary: fc.constant('') }, line)
const lines = (...parts) => filled(parts, (...texts) => texts.join('\n'))
const operator = maybe(
  one('cf', 'abc', 'classical', 'caputo wrt t^2', 'caputo wrt exp(t)').map((word) => `operator ${word}`),
)
const phases = maybe(
  one(
    'phase cf until 0.5\nphase caputo noise until 1 with a = 2',
    'phase classical until 0.3\nphase abc until 1',
  ),
)

const ordinary = lines(
  number.map((value) => `param a = ${value}`),
  expression(['y', 'z', 't', 'a']).map((value) => `let q = ${value}`),
  filled(
    [one('D^0.7 y', "y'", 'D^1.5 y', "y'' + D^0.5 y", 'D^a y'), expression(['y', 'z', 't', 'a', 'q'])],
    (left, right) => `${left} = ${right}`,
  ),
  expression(['y', 'z', 'a']).map((value) => `D^0.7 z = ${value}`),
  number.map((value) => `y(0) = ${value}\ny'(0) = 0\nz(0) = 1\nt in [0, 1]`),
  operator,
  phases,
  maybe(expression(['t', 'a']).map((value) => `exact y = ${value}`)),
  maybe(expression(['z', 't'], 1).map((value) => `noise z = ${value}`)),
  maybe(one('infected y', 'infected y, z')),
)

const spatial = lines(
  number.map((value) => `param a = ${value}`),
  filled(
    [one('D^0.7 u', 'u_t', 'u_tt'), expression(['u', 'x', 't', 'a', 'u_x'], 1)],
    (left, rest) => `${left} = u_xx + ${rest}`,
  ),
  expression(['x', 'a'], 1).map((value) => `u(x, 0) = ${value}\nu_t(x, 0) = 0\nx in [0, 1]\nt in [0, 1]`),
  one('periodic x', 'u(boundary) = 0', 'u(0, t) = t\nu_x(1, t) + a u(1, t) = 0'),
  operator,
)

/** Texts that follow the grammar, whatever their equations then do. One name may be an awkward one. */
export const validModel = filled(
  [fc.oneof({ weight: 5, arbitrary: ordinary }, spatial), one('a', 'q', 'z'), maybe(one(...AWKWARD_NAMES))],
  (text, old, name) => (name ? text.replaceAll(new RegExp(`\\b${old}\\b`, 'g'), name) : text),
)

const piecesOf = (text) => text.replace(/^(note|source|title) .*\n/gm, '').split(/\b|(?=\W)/)
const piece = fc.oneof(
  one(...new Set(EXAMPLES.flatMap(({ text }) => piecesOf(text)))),
  one('', '\n', '(', ')', ',', "'", '\\', '\0', '__proto__', 'if(', ...AWKWARD_NAMES),
  number,
)

export const tokenSoup = fc.array(piece, { maxLength: 30 }).map((pieces) => pieces.join(' '))

export const mutatedExample = filled(
  [
    one(...EXAMPLES.map(({ text }) => piecesOf(text))),
    fc.array(fc.tuple(fc.nat(), piece), { minLength: 1, maxLength: 2 }),
  ],
  (pieces, edits) => edits.reduce((all, [at, put]) => all.with(at % all.length, put), pieces).join(''),
)

export const schemeName = one(...METHODS.filter(({ stepping }) => stepping === 'fixed').map(({ id }) => id))

const value = one(
  '0',
  '1',
  '2',
  '7',
  '-1',
  '0.5',
  '1e-300',
  '1e300',
  '1e15',
  '1/0',
  '',
  'x',
  '1,2',
  '0:1:3',
  '0:1:1e9',
  'constructor',
)
const flag = fc.oneof(
  fc.tuple(
    one(
      ...'tol steps dt cells order at at-x points seed paths transient count period level plane starts holdout maxima shard table'
        .split(' ')
        .map((name) => `--${name}`),
    ),
    value,
  ),
  fc.tuple(
    one('--set', '--option', '--vary'),
    filled([one('alpha', 'k', 'order', '__proto__', 'toString'), value], (name, given) => `${name}=${given}`),
  ),
  fc.tuple(one('--method'), one('constructor', '', ...METHODS.map(({ id }) => id))),
  one(['--operator', 'cf'], ['--variant', 'published'], ['--format', 'json'], ['--no-audit']),
)

/** A command that reads its model from standard input, with options in and out of range. */
export const commandLine = filled(
  [
    one('solve', 'solve', 'check', 'errors', 'sweep', 'lyapunov', 'poincare', 'fit'),
    fc.array(flag, { maxLength: 3 }),
  ],
  (command, flags) => [
    command,
    '-',
    ...(command === 'sweep' ? ['--vary', 'alpha=0.5,0.9'] : []),
    ...flags.flat(),
  ],
)
