const DAMAGED = /^SQLITE_(CORRUPT|NOTADB)/
const CAUSES: [code: RegExp, cause: string][] = [
  [/^(SQLITE_FULL|ENOSPC|EDQUOT)/, 'the disk is full'],
  [/^(SQLITE_(READONLY|PERM)|EROFS|EACCES|EPERM)/, 'the history file or its folder is read-only'],
  [/^(SQLITE_CANTOPEN|ENOTDIR|EEXIST|EISDIR)/, 'the history file cannot be opened or created'],
  [/^SQLITE_(BUSY|LOCKED)/, 'another program is holding the history file'],
  [/^SQLITE_IOERR/, 'the disk reported an error, and may be full'],
  [DAMAGED, 'the history file is damaged, and Leffler will rescue what it can at its next start'],
]

function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : ''
}

export function isDamage(error: unknown): boolean {
  return DAMAGED.test(codeOf(error))
}

export function isBusy(error: unknown): boolean {
  return codeOf(error).startsWith('SQLITE_BUSY')
}

/** Why storage failed, as a clause for the user; undefined if the error is of another kind. */
export function storageFault(error: unknown): string | undefined {
  return CAUSES.find(([code]) => code.test(codeOf(error)))?.[1]
}
