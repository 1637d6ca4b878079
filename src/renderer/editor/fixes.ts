import type { EditorState, TransactionSpec } from '@codemirror/state'
import type { Mistake } from '../../solver/errors'

export interface Fix {
  label: string
  /** The edit, given where the mistake now lies. */
  edit(state: EditorState, from: number, to: number): TransactionSpec
}

/** The parameter, span or initial value that a message ends by asking for, split before its sample value. */
const MISSING_LINE = /(?:add|as in|such as) "(param \S+ = |t in \[0, |\S+\([^"]*\) = )([^"\]]+)(\]?)"$/
const LONGEST_LABEL = 16

function replacing(insert: string): Fix {
  const shown = insert.trim()
  return {
    label: shown === '' ? 'Remove' : shown.length > LONGEST_LABEL ? 'Fix' : `Write ${shown}`,
    edit: (_, from, to) => ({ changes: { from, to, insert }, selection: { anchor: from + insert.length } }),
  }
}

/** The sample value is left selected, to be typed over. */
function appending(before: string, sample: string, after: string): Fix {
  const value = sample === '…' ? '' : sample
  return {
    label: 'Add',
    edit({ doc }) {
      const lead = (doc.lineAt(doc.length).length > 0 ? '\n' : '') + before
      const anchor = doc.length + lead.length
      return {
        changes: { from: doc.length, insert: lead + value + after },
        selection: { anchor, head: anchor + value.length },
      }
    },
  }
}

export function fixFor({ replacement, message }: Mistake): Fix | undefined {
  if (replacement !== undefined) return replacing(replacement)
  const [, before, sample, after] = MISSING_LINE.exec(message) ?? []
  return before ? appending(before, sample, after) : undefined
}
