import { type Expr, type Operation, postOrder } from './expression'
import { OPERATIONS } from './functions'
import { isSeriesOperation, lookUp, type Table } from './series'

/** Writes the value of each expression, at a time and a state, to `out`. */
export type VectorFunction = (t: number, state: Float64Array, out: Float64Array) => void

type Tables = (Table | undefined)[]
type Chunk = (
  t: number,
  s: Float64Array,
  out: Float64Array,
  k: Float64Array,
  w: Float64Array,
  d: Tables,
) => void

/** One assignment of the generated code. An operand is a leaf's code, or an earlier assignment's number. */
interface Assignment {
  op: Operation | 'output'
  operands: Operand[]
  target?: number
}
type Operand = string | number

/** V8 does not optimise very long functions, so the code is cut into chunks of about this many operands. */
const CHUNK_OPERANDS = 1200
const TERMS_IN_A_SUM = 64
const CACHED_CHUNKS = 2000
const SMALL_POWERS = [2, 3, 4]

const chunks = new Map<string, Chunk>()
const CALLED = Object.keys(OPERATIONS).filter((name) => /^[a-z]\w+$/i.test(name) && name !== 'if')

/** Numbers stay out of the source, so a moved slider reuses the function that V8 has already optimised. */
function chunkFor(body: string): Chunk {
  let chunk = chunks.get(body)
  if (!chunk) {
    if (chunks.size >= CACHED_CHUNKS) chunks.clear()
    const source = `'use strict'; const {${CALLED}} = operations; return function (t, s, out, k, w, d) {\n${body}}`
    chunk = new Function('operations', 'lookUp', source)(OPERATIONS, lookUp) as Chunk
    chunks.set(body, chunk)
  }
  return chunk
}

function formula(op: Operation, args: string[]): string {
  if (isSeriesOperation(op)) return `lookUp('${op}', ${args})`
  switch (op) {
    case 'add':
      return args.join(' + ')
    case 'mul':
      return args.join(' * ')
    case 'div':
      return args.join(' / ')
    case 'neg':
      return `-${args[0]}`
    case 'if':
      return `${args[0]} ? ${args[1]} : ${args[2]}`
    case '<':
    case '<=':
    case '>':
    case '>=':
    case '==':
      return `${args[0]} ${op} ${args[1]} ? 1 : 0`
    default:
      return `${op}(${args})`
  }
}

/** Flattens expressions to assignments, with equal ones made once. */
function flatten(outputs: readonly Expr[]): {
  assignments: Assignment[]
  constants: number[]
  tables: Tables
} {
  const assignments: Assignment[] = []
  const constantSlots = new Map<number, number>()
  const tables: Tables = []
  const known = new Map<string, number>()
  const operands = new Map<Expr, Operand>()
  const operandOf = (node: Expr): Operand => operands.get(node) as Operand

  function assign(op: Operation, args: Operand[]): number {
    while (args.length > TERMS_IN_A_SUM) {
      const groups = Math.ceil(args.length / TERMS_IN_A_SUM)
      const terms = args
      args = Array.from({ length: groups }, (_, g) =>
        assign(op, terms.slice(g * TERMS_IN_A_SUM, (g + 1) * TERMS_IN_A_SUM)),
      )
    }
    const key = `${op} ${args}`
    const index = known.get(key) ?? assignments.push({ op, operands: args }) - 1
    known.set(key, index)
    return index
  }

  function operandFor(node: Expr): Operand {
    if (node.op === 'number') {
      if (!constantSlots.has(node.value)) constantSlots.set(node.value, constantSlots.size)
      return `k[${constantSlots.get(node.value)}]`
    }
    if (node.op === 'state') return `s[${node.index | 0}]`
    if (node.op === 'variable' && node.name === 't') return 't'
    if (!('args' in node)) throw new Error(`Code cannot be generated for an unbound ${node.op}`)
    if (node.series) {
      const { table } = node.series
      if (!tables.includes(table)) tables.push(table)
      return assign(node.op, [`d[${tables.indexOf(table)}]`, operandOf(node.args[0])])
    }
    const exponent = node.args[1]
    if (node.op === 'pow' && exponent.op === 'number' && SMALL_POWERS.includes(exponent.value)) {
      return assign('mul', new Array<Operand>(exponent.value).fill(operandOf(node.args[0])))
    }
    return assign(node.op, node.args.map(operandOf))
  }

  outputs.forEach((output, target) => {
    for (const node of postOrder([output], operands)) operands.set(node, operandFor(node))
    assignments.push({ op: 'output', operands: [operandOf(output)], target })
  })
  return { assignments, constants: [...constantSlots.keys()], tables }
}

/**
 * Compiles expressions of t and the state. The source is made of fixed text and indices alone: no name or
 * number from a model reaches it.
 */
export function generate(outputs: readonly Expr[]): VectorFunction {
  const { assignments, constants, tables } = flatten(outputs)

  let operandCount = 0
  const chunkOf = assignments.map(({ operands }) =>
    Math.floor((operandCount += operands.length) / CHUNK_OPERANDS),
  )
  // A value that a later chunk reads passes through the work array.
  const workSlots = new Map<number, number>()
  assignments.forEach(({ operands }, index) => {
    for (const operand of operands) {
      if (typeof operand === 'number' && chunkOf[operand] !== chunkOf[index] && !workSlots.has(operand)) {
        workSlots.set(operand, workSlots.size)
      }
    }
  })

  const bodies = new Array<string>((chunkOf.at(-1) ?? 0) + 1).fill('')
  assignments.forEach(({ op, operands, target }, index) => {
    const args = operands.map((operand) => {
      if (typeof operand === 'string') return operand
      return chunkOf[operand] === chunkOf[index] ? `v${operand}` : `w[${workSlots.get(operand)}]`
    })
    const kept = workSlots.has(index) ? `w[${workSlots.get(index)}] = ` : ''
    bodies[chunkOf[index]] +=
      op === 'output' ? `out[${target}] = ${args[0]};\n` : `const v${index} = ${kept}${formula(op, args)};\n`
  })

  const parts = bodies.map(chunkFor)
  const k = Float64Array.from(constants)
  const w = new Float64Array(workSlots.size)
  const [only] = parts
  if (parts.length === 1) return (t, state, out) => only(t, state, out, k, w, tables)
  return (t, state, out) => {
    for (const part of parts) part(t, state, out, k, w, tables)
  }
}

const NO_STATE = new Float64Array(0)

/** Compiles an expression of t alone. */
export function generateOfTime(expr: Expr): (t: number) => number {
  const evaluate = generate([expr])
  const out = new Float64Array(1)
  return (t) => {
    evaluate(t, NO_STATE, out)
    return out[0]
  }
}
