import { forceLinting, linter, type Action, type Diagnostic } from '@codemirror/lint'
import type { Extension } from '@codemirror/state'
import type { EditorView } from '@codemirror/view'
import type { Mistake } from '../../solver/errors'
import { fixFor, type Fix } from './fixes'

/** Long enough that a name is not underlined while it is being typed. */
export const MISTAKE_DELAY = 350

function toDiagnostic(mistake: Mistake, length: number): Diagnostic {
  const { from, to, severity, message } = mistake
  const fix = fixFor(mistake)
  const actions: Action[] = fix
    ? [{ name: fix.label, apply: (view, ...span) => applyFix(view, fix, ...span) }]
    : []
  return { from: Math.min(from, length), to: Math.min(to, length), severity, message, actions }
}

export function applyFix(view: EditorView, fix: Fix, from: number, to: number): void {
  view.dispatch(fix.edit(view.state, from, to), { scrollIntoView: true })
  forceLinting(view)
  view.focus()
}

export function underlineMistakes(current: () => readonly Mistake[]): Extension {
  return linter(({ state }) => current().map((mistake) => toDiagnostic(mistake, state.doc.length)), {
    delay: MISTAKE_DELAY,
  })
}
