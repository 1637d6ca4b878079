export interface SheetCell {
  text: string
  /** The text is a decimal, perhaps with an exponent, and may be typeset as one. */
  isNumber?: boolean
  /** Of a footnote. */
  mark?: string
  tone?: 'quiet' | 'good' | 'doubt' | 'bad'
}

/** A table laid out for reading. All of its text is plain, and each format escapes it. */
export interface Sheet {
  title: string
  /** Neighbours with the same `group` share a head above their own. */
  columns: { head: string; group?: string }[]
  sections: { heading?: string; rows: SheetCell[][] }[]
  notes: { mark?: string; text: string }[]
}

const LETTERS = 26

/** Gives each different text a mark: a to z, then aa to zz, and so on. */
export class Footnotes {
  private readonly marks = new Map<string, string>()

  mark(text: string | undefined): string | undefined {
    if (!text) return undefined
    const { size } = this.marks
    if (!this.marks.has(text))
      this.marks.set(text, String.fromCharCode(97 + (size % LETTERS)).repeat(1 + Math.floor(size / LETTERS)))
    return this.marks.get(text)
  }

  /** The marked notes, and then the remarks. */
  with(remarks: string[]): Sheet['notes'] {
    return [
      ...Array.from(this.marks, ([text, mark]) => ({ mark, text })),
      ...remarks.map((text) => ({ text })),
    ]
  }
}

/** The runs of columns under one upper head; none if the sheet has no groups. */
export function groupsOf({ columns }: Sheet): { label: string; first: number; count: number }[] {
  if (!columns.some(({ group }) => group)) return []
  const groups: ReturnType<typeof groupsOf> = []
  columns.forEach(({ group = '' }, first) => {
    const last = groups.at(-1)
    if (last?.label === group) last.count++
    else groups.push({ label: group, first, count: 1 })
  })
  return groups
}

export const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ')
