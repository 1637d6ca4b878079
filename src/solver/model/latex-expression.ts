import { GREEK } from './language/characters'
import {
  type Call,
  type Derivative,
  type Point,
  type Product,
  type Syntax,
  withoutBrackets,
} from './language/syntax'
import { SLOPES } from './language/words'

/** Greek letters that look like Latin ones have no command of their own. */
const GREEK_COMMANDS = new Set(
  [...GREEK.values()].filter((name) =>
    /^(?!omicron)[a-z]|^(Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Upsilon|Phi|Psi|Omega)$/.test(name),
  ),
)

function wordToLatex(word: string, font: string): string {
  if (GREEK_COMMANDS.has(word)) return `\\${word}`
  if (/^([A-Za-z]|\d+)$/.test(word)) return word
  if (/^[A-Za-z\d]+$/.test(word)) return `\\${font}{${word}}`
  return `\\textit{${word.replace(/[^\p{L}\p{N}_]/gu, '').replaceAll('_', '\\_')}}`
}

/** `beta_s` as β with a subscript, `x1` as x₁. Nothing in the name can become a command of its own. */
export function nameToLatex(name: string): string {
  const parts = name.split('_')
  if (parts.includes('')) return wordToLatex(name, 'mathit')
  const [, stem = parts[0], digits] = /^(\D+)(\d+)$/.exec(parts[0]) ?? []
  const subscripts = [...(digits ? [digits] : []), ...parts.slice(1)].map((part) =>
    wordToLatex(part, 'mathrm'),
  )
  return wordToLatex(stem, 'mathit') + (subscripts.length > 0 ? `_{${subscripts.join(',')}}` : '')
}

export interface Notation {
  /** The symbol of `D^order`. */
  operator: (order: string) => string
  isDeclared: (name: string) => boolean
  hasSpace: boolean
}

/** How tightly a form holds together. One that is looser than its place asks for gets brackets. */
const [LOGIC, COMPARISON, SUM, SIGNED, PRODUCT, POWER, ATOM] = [0, 1, 2, 3, 4, 5, 6]

interface Form {
  latex: string
  binding: number
}

const RELATIONS = { '<': '<', '<=': '\\le', '>': '>', '>=': '\\ge', '==': '=' }
const COMMANDS = new Map([
  ...'sin cos tan sinh cosh tanh exp log ln min max'.split(' ').map((name) => [name, `\\${name}`] as const),
  ['asin', '\\arcsin'],
  ['acos', '\\arccos'],
  ['atan', '\\arctan'],
  ['log10', '\\log_{10}'],
  ['Gamma', '\\Gamma'],
  ['gamma', '\\Gamma'],
])

// Plain brackets unless the content is tall: \left( sets itself apart from a function's name.
export const bracketed = (latex: string): string =>
  /\\frac|\\begin|\^/.test(latex) ? `\\mathopen{}\\left(${latex}\\right)\\mathclose{}` : `(${latex})`

export const primed = (name: string, count: number): string => {
  const symbol = nameToLatex(name)
  return count > 3 ? `${symbol}^{(${count})}` : symbol + "'".repeat(count)
}

/** `u_{xx}`, for the letters `xx`. */
export function subscripted(name: string, letters: string): string {
  const symbol = nameToLatex(name)
  if (!letters) return symbol
  return `${symbol.includes('_') ? `(${symbol})` : symbol}_{${letters}}`
}

const raised = (count: number): string => (count === 1 ? '' : `^{${count}}`)

/** ∂²u/∂x∂y, for the letters `xy`. */
function partial(symbol: string, letters: string): string {
  const below = (letters.match(/(.)\1*/g) ?? []).map((run) => `\\partial ${run[0]}${raised(run.length)}`)
  return `\\frac{\\partial${raised(letters.length)} ${symbol}}{${below.join('\\,')}}`
}

export class Typesetter {
  constructor(private readonly notation: Notation) {}

  /** An expression with just the brackets that its meaning needs. */
  write(node: Syntax, binding = LOGIC): string {
    const form = this.form(node)
    return form.binding < binding ? bracketed(form.latex) : form.latex
  }

  /** An expression that something else multiplies. */
  factor(node: Syntax): string {
    return this.write(node, SIGNED)
  }

  private form(node: Syntax): Form {
    switch (node.kind) {
      case 'number': {
        const [digits, exponent] = node.text.replace(/^\./, '0.').split(/e/i)
        if (exponent === undefined) return { latex: digits, binding: ATOM }
        const power = `10^{${Number(exponent)}}`
        return digits === '1'
          ? { latex: power, binding: POWER }
          : { latex: `${digits} \\times ${power}`, binding: PRODUCT }
      }
      case 'name':
        return { latex: nameToLatex(node.name), binding: ATOM }
      case 'group':
        return this.form(node.inner)
      case 'negation':
        return { latex: `-${this.write(node.inner, PRODUCT)}`, binding: SIGNED }
      case 'power':
        return { latex: `${this.write(node.base, ATOM)}^{${this.small(node.exponent)}}`, binding: POWER }
      case 'derivative':
        return this.derivative(node)
      case 'point':
        return { latex: this.point(node), binding: POWER }
      case 'call':
        return this.call(node)
      case 'product':
        return this.product(node)
      case 'sum': {
        const rest = node.rest.map(({ op, operand }) => ` ${op} ${this.write(operand, PRODUCT)}`)
        return { latex: this.write(node.first, SUM) + rest.join(''), binding: SUM }
      }
      case 'comparison': {
        const rest = node.rest.map(({ op, operand }) => ` ${RELATIONS[op]} ${this.write(operand, SUM)}`)
        return { latex: this.write(node.first, SUM) + rest.join(''), binding: COMPARISON }
      }
      case 'logic': {
        const rest = node.rest.map(({ op, operand }) => ` \\text{ ${op} } ${this.write(operand, COMPARISON)}`)
        return { latex: this.write(node.first, COMPARISON) + rest.join(''), binding: LOGIC }
      }
    }
  }

  /** In a script, a simple fraction is easier to read with a slash. */
  private small(node: Syntax): string {
    return this.write(node).replace(/\\frac\{(\\?[\w.]+)\}\{(\\?[\w.]+)\}(?=$| [-+] )/g, '$1/$2')
  }

  private derivative({ of, order, letters, notation }: Derivative): Form {
    const name = nameToLatex(of.name)
    const product = (latex: string): Form => ({ latex, binding: PRODUCT })
    if (typeof order !== 'number') return product(`${this.notation.operator(this.small(order))} ${name}`)
    if (this.notation.hasSpace) return product(partial(name, letters ?? 't'.repeat(order)))
    if (notation === 'prime') return { latex: primed(of.name, order), binding: POWER }
    return product(`\\frac{d${raised(order)} ${name}}{dt${raised(order)}}`)
  }

  private point({ inner, args }: Point): string {
    const isSubscripted = inner.kind === 'derivative' && inner.letters
    const head = isSubscripted ? subscripted(inner.of.name, inner.letters ?? '') : this.write(inner)
    if (args.length === 0) return `\\left.${head}\\right|_{\\partial\\Omega}`
    return head + bracketed(args.map((arg) => this.write(arg)).join(', '))
  }

  private product({ first, rest }: Product): Form {
    const signed = first.kind === 'negation'
    const runs: { above: Syntax[]; below: Syntax[] }[] = [
      { above: [signed ? first.inner : first], below: [] },
    ]
    for (const { op, operand } of rest) {
      const run = runs[runs.length - 1]
      if (op === '/') run.below.push(operand)
      else if (run.below.length === 0) run.above.push(operand)
      else runs.push({ above: [operand], below: [] })
    }
    const factors = (nodes: Syntax[]): string => sideBySide(nodes.map((node) => this.write(node, PRODUCT)))
    const part = (nodes: Syntax[]): string => (nodes.length === 1 ? this.write(nodes[0]) : factors(nodes))
    const latex = sideBySide(
      runs.map(({ above, below }) =>
        below.length > 0 ? `\\frac{${part(above)}}{${part(below)}}` : factors(above),
      ),
    )
    return signed ? { latex: `-${latex}`, binding: SIGNED } : { latex, binding: PRODUCT }
  }

  private call(node: Call): Form {
    const { name } = node.callee
    if (this.isConditional(node)) return { latex: this.cases(node), binding: SIGNED }
    const args = node.args.map((arg) => this.write(arg))
    const applied = (symbol: string, list = args): Form => ({
      latex: symbol + bracketed(list.join(', ')),
      binding: ATOM,
    })
    if (this.notation.isDeclared(name)) return applied(nameToLatex(name))
    if (args.length === 1) {
      const letters = SLOPES.get(name)
      if (letters) return { ...applied(partial('', letters)), binding: PRODUCT }
      if (name === 'sqrt') return { latex: `\\sqrt{${args[0]}}`, binding: POWER }
      if (name === 'abs') return { latex: `\\left|${args[0]}\\right|`, binding: ATOM }
      if (name === 'floor') return { latex: `\\left\\lfloor ${args[0]}\\right\\rfloor`, binding: ATOM }
    }
    if (name === 'ml' && args.length > 1) return applied(`E_{${args.slice(0, -1).join(',')}}`, args.slice(-1))
    return applied(
      COMMANDS.get(name) ?? (/^[a-z\d]+$/i.test(name) ? `\\operatorname{${name}}` : nameToLatex(name)),
    )
  }

  private isConditional(node: Syntax): boolean {
    return (
      node.kind === 'call' &&
      node.callee.name === 'if' &&
      node.args.length === 3 &&
      !this.notation.isDeclared('if')
    )
  }

  /** An `if`, with any that follow in its last argument as further rows. */
  private cases(node: Call): string {
    const rows: string[] = []
    let rest: Syntax = node
    while (rest.kind === 'call' && this.isConditional(rest)) {
      rows.push(`${this.write(rest.args[1])} & \\text{if } ${this.write(rest.args[0])}`)
      rest = withoutBrackets(rest.args[2])
    }
    return `\\begin{cases} ${[...rows, `${this.write(rest)} & \\text{otherwise}`].join(' \\\\ ')} \\end{cases}`
  }
}

/** A dot goes before a number, and between a number and a fraction, which would read as a mixed number. */
function sideBySide(factors: string[]): string {
  return factors
    .map((factor, k) => {
      if (k === 0) return factor
      const needsDot = /^\d/.test(factor) || (factor.startsWith('\\frac') && /\d$/.test(factors[k - 1]))
      return (needsDot ? ' \\cdot ' : '\\,') + factor
    })
    .join('')
}
