/** Checks a model's `method` line, which the language reads without knowing the methods. */
import { closest as nearest } from 'fastest-levenshtein'
import { InputError, type Mistake } from './errors'
import { listed } from './format'
import { MAX_GRID_POINTS, MAX_PATHS, MAX_STEPS } from './limits'
import type { Method, MethodOption } from './methods/method'
import { optionValue } from './methods/options'
import { METHODS } from './methods/registry'
import { type Checked, checkModel } from './model/language/parse'
import { closest, didYouMean, inTextOrder, Report } from './model/language/report'
import type { MethodSetting, Model } from './model/model'
import { VARIANTS } from './settings'

type Setting = Omit<MethodOption, 'description' | 'default'>

const whole = (name: string, min: number, max: number): Setting => ({
  name,
  range: { min, max },
  isWhole: true,
})

/** What every method takes. */
const COMMON: Setting[] = [
  { name: 'variant', choices: VARIANTS },
  { name: 'tol', range: { min: 0, max: 1, excludesMin: true } },
  { name: 'dt' },
  whole('steps', 1, MAX_STEPS),
  whole('cells', 2, MAX_GRID_POINTS),
  whole('seed', 0, Number.MAX_SAFE_INTEGER),
  whole('paths', 1, MAX_PATHS),
]

function checkSetting(
  method: Method,
  { name, value, nameSpan, valueSpan }: MethodSetting,
  report: Report,
): void {
  const known = [...method.options, ...COMMON]
  const setting = known.find((each) => each.name === name)
  if (!setting) {
    const names = known.map((each) => each.name)
    const fix = closest(name, names)
    const offer = fix ? '' : `; it takes ${listed(names, Infinity)}`
    return report.error(nameSpan, didYouMean(`${method.id} has no option "${name}"${offer}`, fix), fix)
  }
  try {
    optionValue(setting, value)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    report.error(valueSpan, error.message, closest(String(value), setting.choices ?? []))
  }
}

export function methodMistakes({ method: line }: Model): Mistake[] {
  if (!line) return []
  const report = new Report()
  const method = METHODS.find(({ id }) => id === line.id)
  if (method) for (const setting of line.written) checkSetting(method, setting, report)
  else {
    const ids = METHODS.map(({ id }) => id)
    const fix = nearest(line.id, ids)
    report.error(line.word, didYouMean(`unknown method "${line.id}"`, fix), fix)
  }
  return report.mistakes
}

/** All that an editor marks. A model whose `method` line is wrong is not sound. */
export function checkText(text: string): Checked {
  const checked = checkModel(text)
  const found = checked.model ? methodMistakes(checked.model) : []
  return found.length === 0 ? checked : { mistakes: inTextOrder([...checked.mistakes, ...found]) }
}
