import { EditorView } from '@codemirror/view'

const wavy = (colour: string): Record<string, string> => ({
  backgroundImage: 'none',
  textDecoration: `underline wavy ${colour} 1px`,
  textDecorationSkipInk: 'none',
  textUnderlineOffset: '3px',
})

const control = {
  border: '1px solid var(--border)',
  borderRadius: '4px',
  background: 'var(--surface)',
  color: 'var(--text)',
}

export const editorTheme = EditorView.theme({
  '&': { height: '100%', fontSize: '12.5px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--font-mono)', fontVariantLigatures: 'none', lineHeight: '1.6' },
  '.cm-content': { padding: '10px 0', caretColor: 'var(--accent)' },
  // A hanging indent tells a wrapped line from the next statement.
  '.cm-line': { padding: '0 10px 0 20px', textIndent: '-14px' },
  '.cm-line *': { textIndent: '0' },
  '.cm-placeholder': { color: 'var(--text-muted)', fontStyle: 'italic' },
  '.cm-gutters': { border: 'none', background: 'var(--surface)', color: 'var(--text-muted)' },
  '.cm-lineNumbers .cm-gutterElement': {
    minWidth: '32px',
    paddingRight: '6px',
    fontSize: '11px',
    lineHeight: '20px',
  },
  '.cm-activeLineGutter': { background: 'none' },
  '&.cm-focused .cm-activeLineGutter': { color: 'var(--accent)' },
  '&.cm-focused .cm-matchingBracket': { background: 'var(--accent-soft)' },

  '.token-keyword': { color: 'var(--accent)' },
  '.token-derivative, .token-unknown': { fontWeight: '700' },
  '.token-number': { color: 'var(--code-number)' },
  '.token-function': { color: 'var(--code-function)' },
  '.token-parameter': { color: 'var(--code-parameter)' },
  '.token-comment, .token-operator': { color: 'var(--text-muted)' },
  '.token-text': { color: 'var(--text-muted)', fontFamily: 'var(--font)', fontSize: '12px' },

  '.cm-lintRange-error': wavy('var(--danger)'),
  '.cm-lintRange-warning': wavy('var(--warning)'),
  '.cm-tooltip': {
    ...control,
    borderRadius: 'var(--radius)',
    background: 'var(--surface-raised)',
    boxShadow: 'var(--shadow)',
    overflow: 'hidden',
  },
  '.cm-diagnostic': { maxWidth: '420px', padding: '6px 10px' },
  '.cm-diagnostic-error': { borderLeft: '3px solid var(--danger)' },
  '.cm-diagnostic-warning': { borderLeft: '3px solid var(--warning)' },
  '.cm-diagnosticAction': { padding: '2px 8px', background: 'var(--accent)', color: 'var(--on-accent)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: 'var(--font-mono)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '4px 10px' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--accent-soft)', color: 'var(--text)' },
  '.cm-completionMatchedText': { color: 'var(--accent)', textDecoration: 'none' },
  '.cm-completionDetail': { marginLeft: '12px', color: 'var(--text-muted)', font: '12px var(--font)' },
  '.cm-panels': { borderColor: 'var(--border)', background: 'var(--bg)', color: 'var(--text)' },
  '.cm-button, .cm-textfield': { ...control, fontSize: '12px' },
})
