import { InvalidArgumentError } from 'commander'

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i

/** A decimal or a fraction such as 1/64; NaN for anything else. */
function readNumber(text: string): number {
  const parts = text
    .replaceAll('−', '-')
    .split('/')
    .map((part) => part.trim())
  if (parts.length > 2 || !parts.every((part) => DECIMAL.test(part))) return NaN
  return Number(parts[0]) / Number(parts[1] ?? 1)
}

export function number(text: string): number {
  const value = readNumber(text)
  if (!Number.isFinite(value)) throw new InvalidArgumentError(`"${text}" is not a finite number.`)
  return value
}

export function positiveNumber(text: string): number {
  const value = number(text)
  if (value <= 0) throw new InvalidArgumentError('It must be above 0.')
  return value
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = number(text)
    if (!Number.isInteger(value)) throw new InvalidArgumentError('It must be a whole number.')
    if (value < least) throw new InvalidArgumentError(`It must be at least ${least}.`)
    if (value > most) throw new InvalidArgumentError(`It must be at most ${most}.`)
    return value
  }
}

export function numberOrWord(text: string): number | string {
  const value = readNumber(text)
  return Number.isFinite(value) ? value : text
}

/** Numbers between commas; a repeated option adds to the list. */
export function numberList(text: string, earlier: number[] = []): number[] {
  return [...earlier, ...text.split(',').map(number)]
}

/** NAME=VALUE; a repeated option adds to the record. */
export function assignment<Value>(
  read: (text: string) => Value,
): (text: string, earlier?: Record<string, Value>) => Record<string, Value> {
  return (text, earlier) => {
    const equals = text.indexOf('=')
    const name = text.slice(0, Math.max(equals, 0)).trim()
    const value = text.slice(equals + 1).trim()
    if (!name || !value) throw new InvalidArgumentError('Write it as NAME=VALUE.')
    return { ...earlier, [name]: read(value) }
  }
}
