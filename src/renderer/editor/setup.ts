import { acceptCompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { bracketMatching } from '@codemirror/language'
import { nextDiagnostic } from '@codemirror/lint'
import { searchKeymap } from '@codemirror/search'
import type { ChangeSpec, Extension } from '@codemirror/state'
import {
  EditorView,
  highlightActiveLineGutter,
  keymap,
  lineNumbers,
  placeholder,
  tooltips,
} from '@codemirror/view'
import { modelLanguage } from './language'
import { editorTheme } from './theme'

export const editorSetup: Extension = [
  lineNumbers(),
  highlightActiveLineGutter(),
  history(),
  bracketMatching(),
  closeBrackets(),
  tooltips({ position: 'fixed' }),
  placeholder('Type a model, such as\nD^0.5 y = -y\ny(0) = 1\nt in [0, 10]'),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ 'aria-label': 'Model text', tabindex: '0' }),
  keymap.of([
    { key: 'Tab', run: acceptCompletion },
    { key: 'F8', run: nextDiagnostic },
    ...closeBracketsKeymap,
    // Mod-Enter is Run.
    ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'),
    ...historyKeymap,
    ...searchKeymap,
  ]),
  modelLanguage,
  editorTheme,
]

/** The one replacement that turns a text into another, so that the cursor and the scroll stay put. */
export function changeBetween(before: string, after: string): ChangeSpec {
  const shorter = Math.min(before.length, after.length)
  let from = 0
  while (from < shorter && before[from] === after[from]) from++
  let tail = 0
  while (tail < shorter - from && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  return { from, to: before.length - tail, insert: after.slice(from, after.length - tail) }
}
