import { linter, type Diagnostic } from '@codemirror/lint'
import type { Extension } from '@codemirror/state'
import type { Mistake } from '../../solver/errors'

/** Long enough that a name is not underlined while it is being typed. */
export const MISTAKE_DELAY = 350

export function fixLabel(replacement: string): string {
  const shown = replacement.trim()
  if (!shown) return 'Remove'
  return shown.length > 16 ? 'Fix' : `Write ${shown}`
}

function toDiagnostic({ from, to, severity, message, replacement }: Mistake, length: number): Diagnostic {
  const diagnostic: Diagnostic = { from: Math.min(from, length), to: Math.min(to, length), severity, message }
  if (replacement === undefined) return diagnostic
  return {
    ...diagnostic,
    actions: [
      {
        name: fixLabel(replacement),
        apply: (view, from, to) => view.dispatch({ changes: { from, to, insert: replacement } }),
      },
    ],
  }
}

export function underlineMistakes(current: () => readonly Mistake[]): Extension {
  return linter(({ state }) => current().map((mistake) => toDiagnostic(mistake, state.doc.length)), {
    delay: MISTAKE_DELAY,
  })
}
