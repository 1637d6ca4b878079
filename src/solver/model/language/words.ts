import type { ReadOptions } from '../../io/data/options'
import type { Operation, UnaryFunction } from '../expression'

export interface Word {
  name: string
  detail: string
}

export const TEXT_KEYWORDS = ['title', 'note', 'source'] as const

/** The words that begin a statement. */
export const STATEMENT_WORDS = [
  { name: 'title', detail: 'title Fractional relaxation' },
  { name: 'note', detail: 'note Free text, shown with the model' },
  { name: 'source', detail: 'source Where the model comes from' },
  { name: 'param', detail: 'param alpha = 0.6 in [0.1, 1]' },
  { name: 'let', detail: 'let N = S + I + R, or let g(s) = s^2' },
  { name: 'exact', detail: 'exact y = exp(-t)' },
  { name: 'operator', detail: 'operator caputo, cf, abc or classical' },
  { name: 'normalization', detail: 'normalization abc = 1 - alpha + alpha / Gamma(alpha)' },
  { name: 'method', detail: 'method NAME with steps = 100' },
  { name: 'plot', detail: 'plot x, y, z' },
  { name: 'noise', detail: 'noise S = sigma S' },
  { name: 'phase', detail: 'phase abc noise until 60 with alpha = 0.9' },
  { name: 'infected', detail: 'infected E, I' },
  { name: 'periodic', detail: 'periodic x' },
  { name: 'data', detail: 'data n = "cases.csv" time Date value Cases' },
  { name: 'observe', detail: 'observe I = n' },
  { name: 'fit', detail: 'fit beta, gamma, alpha' },
  { name: 'show', detail: 'show phase, or show orders 0.7, 0.8' },
] as const satisfies readonly Word[]

export type Keyword = (typeof STATEMENT_WORDS)[number]['name']

export const isKeyword = (name: string): name is Keyword => STATEMENT_WORDS.some((word) => word.name === name)

/** The words that stand inside a statement. */
export const INNER_WORDS: readonly Word[] = [
  { name: 'in', detail: 't in [0, 5]' },
  { name: 'boundary', detail: 'u(boundary) = 0' },
  { name: 'with', detail: 'method NAME with steps = 100' },
  { name: 'wrt', detail: 'operator caputo wrt sqrt(t + 1)' },
  { name: 'until', detail: 'phase caputo until 30' },
  { name: 'and', detail: 'if(t > 1 and t < 2, a, b)' },
  { name: 'or', detail: 'if(t < 1 or t > 2, a, b)' },
  { name: 'caputo', detail: 'the Caputo derivative' },
  { name: 'cf', detail: 'the Caputo-Fabrizio derivative' },
  { name: 'abc', detail: 'the Atangana-Baleanu derivative' },
  { name: 'classical', detail: 'every order reads as 1' },
]

/** The options of a `data` line. */
export const DATA_WORDS = [
  { name: 'sheet', detail: 'sheet "Weekly cases"' },
  { name: 'time', detail: 'time Date: the column of times' },
  { name: 'value', detail: 'value "New cases": the column of values' },
  { name: 'where', detail: 'where Country = "Peru" and Age = "all"' },
  { name: 'origin', detail: 'origin 2020-03-01: the date at t = 0' },
  { name: 'unit', detail: 'unit days, hours, weeks or years' },
  { name: 'dates', detail: 'dates dmy, mdy or ymd' },
  { name: 'decimal', detail: 'decimal point or comma' },
  { name: 'encoding', detail: 'encoding windows-1251' },
] as const satisfies readonly (Word & { name: keyof ReadOptions })[]

/** Words that end a product, and so cannot name anything. */
export const CONNECTIVES: ReadonlySet<string> = new Set(['in', 'and', 'or'])

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ['pi', Math.PI],
  ['e', Math.E],
])

/** The derivatives of an expression in space, each with a letter for every differentiation. */
export const SLOPES: ReadonlyMap<string, string> = new Map(
  [...['x', 'xx', 'y', 'yy'].map((letters) => `d${letters}`), '∂x', '∂y'].map((name) => [
    name,
    name.slice(1),
  ]),
)

export interface BuiltIn {
  op: Operation
  /** The fewest and the most arguments. */
  arity: [number, number]
  usage: string
  meaning: string
}

const unary = (op: UnaryFunction, meaning: string, name: string = op): [string, BuiltIn] => [
  name,
  { op, arity: [1, 1], usage: `${name}(x)`, meaning },
]

export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map<string, BuiltIn>([
  unary('sin', 'sine'),
  unary('cos', 'cosine'),
  unary('tan', 'tangent'),
  unary('asin', 'inverse sine'),
  unary('acos', 'inverse cosine'),
  unary('atan', 'inverse tangent'),
  unary('sinh', 'hyperbolic sine'),
  unary('cosh', 'hyperbolic cosine'),
  unary('tanh', 'hyperbolic tangent'),
  unary('sech', 'hyperbolic secant'),
  unary('exp', 'exponential'),
  unary('log', 'natural logarithm'),
  unary('log', 'natural logarithm', 'ln'),
  unary('log10', 'logarithm to base 10'),
  unary('sqrt', 'square root'),
  unary('abs', 'absolute value'),
  unary('sign', '-1, 0 or 1'),
  unary('floor', 'rounded down'),
  unary('erf', 'error function'),
  unary('erfc', 'complementary error function'),
  unary('gamma', 'Gamma function', 'Gamma'),
  unary('gamma', 'Gamma function'),
  ['atan2', { op: 'atan2', arity: [2, 2], usage: 'atan2(y, x)', meaning: 'angle of the point (x, y)' }],
  ['mod', { op: 'mod', arity: [2, 2], usage: 'mod(x, period)', meaning: 'remainder' }],
  ['min', { op: 'min', arity: [2, Infinity], usage: 'min(a, b, …)', meaning: 'the least' }],
  ['max', { op: 'max', arity: [2, Infinity], usage: 'max(a, b, …)', meaning: 'the greatest' }],
  ['ml', { op: 'ml', arity: [2, 3], usage: 'ml(a, z) or ml(a, b, z)', meaning: 'Mittag-Leffler function' }],
  ['if', { op: 'if', arity: [3, 3], usage: 'if(condition, a, b)', meaning: 'a where it holds, else b' }],
])
