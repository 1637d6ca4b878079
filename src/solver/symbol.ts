/** In the order of their characters, from α. */
export const GREEK_NAMES =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega'.split(
    ' ',
  )

/** The characters that Unicode has as subscripts, and those subscripts. */
const [PLAIN, LOWERED] = ['0123456789aehijklmnoprstuvx', '₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ']

/** A model's name as a label: `alpha` is α, `theta_1` is θ₁, `beta_a` is βₐ, and `beta_I` is β_I. */
export function symbolOf(name: string): string {
  const [, stem, digits, suffix] = /^([a-z]+)(?:(\d+)|_(\w+))?$/.exec(name) ?? []
  const letter = GREEK_NAMES.indexOf(stem)
  if (letter < 0) return name
  const index = digits ?? suffix ?? ''
  const lowered = [...index].map((character) => LOWERED[PLAIN.indexOf(character)])
  return String.fromCharCode(0x3b1 + letter) + (lowered.every(Boolean) ? lowered.join('') : `_${index}`)
}
