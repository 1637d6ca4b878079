/** A name that every system takes for a file. */
export function fileNameOf(title: string, extension: string): string {
  const stem = title.replace(/[\\/:*?"<>|\p{Cc}]/gu, '-').trim()
  return `${stem.slice(0, 80) || 'Untitled'}.${extension}`
}
