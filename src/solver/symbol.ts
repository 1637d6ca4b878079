/** In the order of their characters, from α. */
export const GREEK_NAMES =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega'.split(
    ' ',
  )

/** A model's name as a label: `alpha` is α, and `theta_1` is θ₁. */
export function symbolOf(name: string): string {
  const [, stem, index] = /^([a-z]+)(?:_?(\d+))?$/.exec(name) ?? []
  const letter = GREEK_NAMES.indexOf(stem)
  if (letter < 0) return name
  const subscript = (index ?? '').replace(/\d/g, (digit) => String.fromCharCode(0x2080 + Number(digit)))
  return String.fromCharCode(0x3b1 + letter) + subscript
}
