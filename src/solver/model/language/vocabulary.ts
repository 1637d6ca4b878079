/** What an editor needs to complete and colour a model. */
import { declare, type Declaration, type Declarations, keywordOf } from './declarations'
import { derivativeAt } from './derivatives'
import { Report } from './report'
import { axesOf, spaceFormAt } from './space-forms'
import { scan, type Token } from './tokens'
import {
  BUILT_INS,
  CONNECTIVES,
  CONSTANTS,
  DATA_WORDS,
  INNER_WORDS,
  SLOPES,
  STATEMENT_WORDS,
  type Word,
} from './words'

export const KEYWORDS: readonly Word[] = [...STATEMENT_WORDS, ...INNER_WORDS]

export const FUNCTIONS: readonly Word[] = [
  ...Array.from(BUILT_INS, ([name, { usage, meaning }]) => ({ name, detail: `${usage}: ${meaning}` })),
  ...[...SLOPES]
    .filter(([name]) => name.startsWith('d'))
    .map(([name, letters]) => ({
      name,
      detail: `${name}(u^2): ${letters.length > 1 ? 'second ' : ''}derivative of an expression in ${letters[0]}`,
    })),
]

export interface DeclaredName {
  name: string
  kind: Exclude<Declaration['kind'], 'faulty'> | 'derivative' | 'every side'
}

/** With space, the usual derivatives of each unknown are among them. */
export function declaredNames(text: string): DeclaredName[] {
  const declared = declare(scan(text).statements, new Report())
  const subscripts = axesOf(declared).flatMap((axis) => [axis, axis + axis])
  const names = [...declared].flatMap(([name, { kind }]): DeclaredName[] => {
    if (kind !== 'unknown') return kind === 'faulty' ? [] : [{ name, kind }]
    const derivatives = subscripts.length > 0 ? ['t', ...subscripts] : []
    return [
      { name, kind },
      ...derivatives.map((by): DeclaredName => ({ name: `${name}_${by}`, kind: 'derivative' })),
    ]
  })
  return subscripts.length > 0 ? [...names, { name: 'boundary', kind: 'every side' }] : names
}

export type HighlightKind =
  | 'keyword'
  | 'number'
  | 'comment'
  | 'text'
  | 'function'
  | 'parameter'
  | 'unknown'
  | 'derivative'
  | 'name'
  | 'operator'

export interface Highlight {
  from: number
  to: number
  kind: HighlightKind
}

function kindOfName(name: string, declared: Declarations): HighlightKind {
  const kind = declared.get(name)?.kind
  if (kind === 'data') return 'function'
  if (kind) return kind === 'let' || kind === 'axis' || kind === 'faulty' ? 'name' : kind
  if (CONNECTIVES.has(name)) return 'keyword'
  const hasSpace = axesOf(declared).length > 0
  if (hasSpace && name === 'boundary') return 'keyword'
  if (BUILT_INS.has(name) || (hasSpace && SLOPES.has(name))) return 'function'
  return CONSTANTS.has(name) ? 'number' : 'name'
}

const PHASE_WORDS = new Set(['noise', 'until', 'with'])

function kindsIn(tokens: readonly Token[], declared: Declarations): HighlightKind[] {
  const keyword = keywordOf(tokens, declared)
  const kinds = tokens.map(({ kind, text }, at): HighlightKind => {
    if (kind === 'symbol' || kind === 'stray') return 'operator'
    if (kind !== 'name') return kind
    if (keyword && at === 0) return 'keyword'
    if (keyword === 'method') return text === 'with' ? 'keyword' : 'name'
    if (keyword === 'data' && at > 1)
      return text === 'and' || DATA_WORDS.some(({ name }) => name === text) ? 'keyword' : 'name'
    if (keyword === 'show') return 'keyword'
    if (keyword === 'phase' && !declared.has(text) && PHASE_WORDS.has(text)) return 'keyword'
    const namesOperator = keyword === 'operator' || keyword === 'normalization' || keyword === 'phase'
    if (namesOperator && at < 3 && INNER_WORDS.some(({ name }) => name === text)) return 'keyword'
    return kindOfName(text, declared)
  })
  for (let at = 0; at < tokens.length; at++) {
    const inSpace = spaceFormAt(tokens, at, declared)
    if (inSpace) {
      kinds.fill('derivative', at, inSpace.next)
      at = inSpace.next - 1
      continue
    }
    const form = derivativeAt(tokens, at, (name) => declared.has(name))
    if (!form || declared.get(form.of.name)?.kind !== 'unknown') continue
    if ('at' in form.order) kinds.fill('derivative', at, form.order.at)
    else kinds.fill('derivative', tokens[at].text === form.of.name ? at + 1 : at, form.next)
    at = form.next - 1
  }
  return kinds
}

/** Ranges in the order of the text; none is empty and none overlaps another. */
export function highlight(text: string): Highlight[] {
  const { statements, comments } = scan(text)
  const declared = declare(statements, new Report())
  const ranges = statements.flatMap((tokens) =>
    // One character can be several tokens: ² is ^ and 2.
    kindsIn(tokens, declared).flatMap((kind, at): Highlight[] => {
      const { from, to } = tokens[at]
      return from === to || tokens.at(at + 1)?.from === from ? [] : [{ from, to, kind }]
    }),
  )
  return [...ranges, ...comments.map(({ from, to }): Highlight => ({ from, to, kind: 'comment' }))].sort(
    (a, b) => a.from - b.from,
  )
}
