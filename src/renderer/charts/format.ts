const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹'

export const withMinus = (text: string): string => text.replaceAll('-', '−')

export function powerOfTen(exponent: number): string {
  const digits = [...String(Math.abs(exponent))].map((digit) => SUPERSCRIPTS[Number(digit)])
  return `10${exponent < 0 ? '⁻' : ''}${digits.join('')}`
}

/** Superscripts as the rich style `raised`, since many fonts have only some of those characters. */
export const withRaisedExponent = (label: string): string =>
  label.replace(/[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+/, (exponent) => `{raised|${exponent.normalize('NFKC')}}`)

/** A number as print has it, such as −2.5×10⁻⁷, without trailing zeros. */
export function formatNumber(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'undefined' : value > 0 ? '∞' : '−∞'
  const [mantissa, exponent] = value
    .toExponential(digits - 1)
    .split('e')
    .map(Number)
  if (exponent >= -4 && exponent < 6) return withMinus(String(Number(value.toPrecision(digits))))
  return `${withMinus(String(mantissa))}×${powerOfTen(exponent)}`
}

const GREEK_NAMES =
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
