import { readDocument } from './language/statements'
import { ofKind, type Statement, type StatementOf } from './language/syntax'
import { bracketed, nameToLatex, primed, Typesetter } from './latex-expression'
import { OPERATOR_NAMES } from './model'

export { nameToLatex }

export interface LatexLine {
  kind: 'equation' | 'definition' | 'initial' | 'span' | 'exact' | 'noise' | 'phase'
  line: number
  latex: string
}

const OPERATOR_MARKS = { caputo: 'C', cf: 'CF', abc: 'ABC' }
const NORMALIZATION_SYMBOLS = { cf: 'M', abc: 'B' }

function operatorSymbol(statement: StatementOf<'operator'> | undefined, order: string): string {
  const operator = statement?.operator ?? 'caputo'
  if (operator === 'classical') return '\\frac{d}{dt}'
  return `{}^{${OPERATOR_MARKS[operator]}}D^{${order}${statement?.clock ? ';\\psi' : ''}}`
}

function typeset(statement: Statement, setter: Typesetter): [LatexLine['kind'], string] | undefined {
  switch (statement.kind) {
    case 'equation':
      return ['equation', `${setter.write(statement.left)} = ${setter.write(statement.right)}`]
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
      const head = primed(statement.name.name, statement.order) + bracketed(setter.write(statement.time))
      return ['initial', `${head} = ${setter.write(statement.value)}`]
    }
    case 'span':
      return ['span', `t \\in \\left[${statement.ends.map((end) => setter.write(end)).join(', ')}\\right]`]
    case 'exact':
      return ['exact', `${nameToLatex(statement.name.name)}(t) = ${setter.write(statement.value)}`]
    case 'noise': {
      const name = nameToLatex(statement.name.name)
      return ['noise', `\\text{noise in } ${name}\\colon\\ ${setter.factor(statement.value)}\\,dW_{${name}}`]
    }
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
  const setter = new Typesetter({
    operator: (order) => (isPiecewise ? `D^{${order}}` : operatorSymbol(operator, order)),
    isDeclared: (name) => declared.has(name),
  })
  return statements.flatMap((statement) => {
    const found = typeset(statement, setter)
    return found ? [{ kind: found[0], line: statement.span.line, latex: found[1] }] : []
  })
}
