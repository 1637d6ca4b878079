/** A number for a message, with no more digits than a reader needs. */
export function shortNumber(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return String(value)
  const rounded = Number(value.toPrecision(digits))
  const size = Math.abs(rounded)
  return size !== 0 && (size < 1e-3 || size >= 1e7)
    ? rounded.toExponential().replace('e+', 'e')
    : String(rounded)
}

/** "a, b and c", cut short after a few. */
export function listed(items: readonly string[], most = 4): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('')
}

/** The same number in LaTeX. */
export function numberToLatex(value: number, digits = 6): string {
  return shortNumber(value, digits)
    .replace('Infinity', String.raw`\infty`)
    .replace(/e(-?\d+)$/, String.raw` \times 10^{$1}`)
}
