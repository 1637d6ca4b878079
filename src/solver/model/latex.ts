import { axesOf } from './language/space-forms'
import { readDocument } from './language/statements'
import { ofKind, type Statement, type StatementOf } from './language/syntax'
import { bracketed, nameToLatex, primed, subscripted, Typesetter } from './latex-expression'
import { OPERATOR_NAMES } from './model'

export { nameToLatex }

export interface LatexLine {
  kind: 'equation' | 'definition' | 'initial' | 'span' | 'exact' | 'noise' | 'phase'
  line: number
  latex: string
}

const OPERATOR_MARKS = { caputo: 'C', cf: 'CF', abc: 'ABC' }
const NORMALIZATION_SYMBOLS = { cf: 'M', abc: 'B' }

function operatorSymbol(
  statement: StatementOf<'operator'> | undefined,
  order: string,
  hasSpace: boolean,
): string {
  const operator = statement?.operator ?? 'caputo'
  if (operator === 'classical') return hasSpace ? '\\frac{\\partial}{\\partial t}' : '\\frac{d}{dt}'
  return `{}^{${OPERATOR_MARKS[operator]}}D${hasSpace ? '_t' : ''}^{${order}${statement?.clock ? ';\\psi' : ''}}`
}

function typeset(
  statement: Statement,
  setter: Typesetter,
  axes: string[],
): [LatexLine['kind'], string] | undefined {
  switch (statement.kind) {
    case 'equation':
      return ['equation', `${setter.write(statement.left)} = ${setter.write(statement.right)}`]
    case 'condition':
      return ['initial', `${setter.write(statement.left)} = ${setter.write(statement.right)}`]
    case 'periodic':
      return [
        'initial',
        `\\text{periodic in } ${statement.axes.map(({ name }) => nameToLatex(name)).join(', ')}`,
      ]
    case 'let': {
      const args = statement.args.map(({ name }) => nameToLatex(name)).join(', ')
      const head = nameToLatex(statement.name.name) + (args && `(${args})`)
      return ['definition', `${head} = ${setter.write(statement.value)}`]
    }
    case 'operator':
      return statement.clock && ['definition', `\\psi(t) = ${setter.write(statement.clock)}`]
    case 'normalization':
      return [
        'definition',
        `${NORMALIZATION_SYMBOLS[statement.operator]}(\\alpha) = ${setter.write(statement.value)}`,
      ]
    case 'initial': {
      const { name, order, time } = statement
      const symbol = axes.length > 0 ? subscripted(name.name, 't'.repeat(order)) : primed(name.name, order)
      const head = symbol + bracketed([...axes, setter.write(time)].join(', '))
      return ['initial', `${head} = ${setter.write(statement.value)}`]
    }
    case 'axis':
    case 'span':
      return [
        'span',
        `${statement.kind === 'axis' ? statement.name : 't'} \\in \\left[${statement.ends.map((end) => setter.write(end)).join(', ')}\\right]`,
      ]
    case 'exact':
      return [
        'exact',
        `${nameToLatex(statement.name.name)}(${[...axes, 't'].join(', ')}) = ${setter.write(statement.value)}`,
      ]
    case 'noise': {
      const name = nameToLatex(statement.name.name)
      return ['noise', `\\text{noise in } ${name}\\colon\\ ${setter.factor(statement.value)}\\,dW_{${name}}`]
    }
    case 'observe':
      return [
        'definition',
        `${setter.write(statement.value)} \\approx ${nameToLatex(statement.data.name)}(t)`,
      ]
    case 'phase': {
      const regime = OPERATOR_NAMES[statement.operator] + (statement.noise ? ' with noise' : '')
      const overrides = statement.overrides.map(
        ({ name, value }) => `,\\ ${nameToLatex(name.name)} = ${setter.write(value)}`,
      )
      return ['phase', `\\text{${regime} until } t = ${setter.write(statement.until)}${overrides.join('')}`]
    }
    default:
      return undefined
  }
}

/** The mathematics of a model as it was understood, in the order written. Unreadable lines are left out. */
export function modelToLatex(text: string): LatexLine[] {
  const { statements, declared } = readDocument(text)
  const operator = ofKind(statements, 'operator').at(0)
  const isPiecewise = ofKind(statements, 'phase').length > 0
  const axes = axesOf(declared)
  const hasSpace = axes.length > 0
  const setter = new Typesetter({
    operator: (order) => (isPiecewise ? `D^{${order}}` : operatorSymbol(operator, order, hasSpace)),
    hasSpace,
    isDeclared: (name) => declared.has(name),
  })
  return statements.flatMap((statement) => {
    const found = typeset(statement, setter, axes)
    return found ? [{ kind: found[0], line: statement.span.line, latex: found[1] }] : []
  })
}
