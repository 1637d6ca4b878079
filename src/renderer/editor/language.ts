import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete'
import { EditorState, type Extension } from '@codemirror/state'
import { Decoration, EditorView } from '@codemirror/view'
import { DATE_ORDERS, DECIMAL_MARKS, TIME_UNITS } from '../../solver/io/data/options'
import { METHODS } from '../../solver/methods/registry'
import { declaredNames, FUNCTIONS, highlight, KEYWORDS } from '../../solver/model/language/vocabulary'
import { DATA_WORDS } from '../../solver/model/language/words'
import { OPERATORS, VIEWS } from '../../solver/model/model'

const highlighting = EditorView.decorations.compute(['doc'], ({ doc }) =>
  Decoration.set(
    highlight(doc.toString()).map(({ from, to, kind }) =>
      Decoration.mark({ class: `token-${kind}` }).range(from, to),
    ),
    true,
  ),
)

const WORD = /[\p{L}_][\p{L}\d_]*/u
const FREE_TEXT = /#|^\s*(title|note|source)\s/

/** Places in a line at which only a few words can follow. */
const CHOICES: [RegExp, readonly string[]][] = [
  [/^\s*(operator|phase)\s+$/, OPERATORS],
  [/^\s*phase\s+\w+\s+$/, ['until', 'noise']],
  [/^\s*phase\s+\w+\s+noise\s+$/, ['until']],
  [/^\s*show\s+$/, [...VIEWS, 'orders']],
  [/^\s*data\s.*\sunit\s+$/, TIME_UNITS],
  [/^\s*data\s.*\sdates\s+$/, DATE_ORDERS],
  [/^\s*data\s.*\sdecimal\s+$/, DECIMAL_MARKS],
  [/^\s*data\s.*(\s(time|value|where|and|origin|sheet|encoding)\s+|=\s*)$/, []],
  [/^\s*data\s[^"]*("[^"]*"[^"]*)+$/, DATA_WORDS.map(({ name }) => name)],
  [/^\s*data\s/, []],
  [/^\s*periodic\s+$/, ['x', 'y']],
  [/^\s*method\s+$/, METHODS.map(({ id }) => id)],
]

function complete(context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(WORD)
  if (!context.explicit && (word?.text.length ?? 0) < 2) return null
  const from = word?.from ?? context.pos
  const { doc } = context.state
  const before = doc.sliceString(doc.lineAt(from).from, from)
  if (FREE_TEXT.test(before) || /^\s*(param|let)\s+$/.test(before)) return null
  const choices = CHOICES.find(([place]) => place.test(before))?.[1]
  if (choices) {
    const isWhole = !context.explicit && choices.includes(word?.text ?? '')
    return isWhole ? null : { from, options: choices.map((label) => ({ label })) }
  }

  const declared = declaredNames(doc.toString()).map(({ name, kind }) => ({
    label: name,
    detail: kind,
    boost: 1,
  }))
  const builtIn = (before.trim() ? FUNCTIONS : KEYWORDS)
    .map(({ name, detail }) => ({ label: name, detail }))
    .filter(({ label }) => !declared.some((name) => name.label === label))
  const options = [...declared, ...builtIn]
  // After a whole name, Enter must start a new line.
  if (!context.explicit && options.some(({ label }) => label === word?.text)) return null
  return { from, options }
}

export const modelLanguage: Extension = [
  highlighting,
  autocompletion({ override: [complete], icons: false, filterStrict: true }),
  EditorState.languageData.of(() => [
    { commentTokens: { line: '#' }, closeBrackets: { brackets: ['(', '['] } },
  ]),
]
