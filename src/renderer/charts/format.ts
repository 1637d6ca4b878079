export { symbolOf } from '../../solver/symbol'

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
