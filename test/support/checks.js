import { check } from '../../src/solver/analysis/checks'
import { parseModel } from '../../src/solver/model/language/parse'

export const checksOf = (text, id, settings) =>
  check(parseModel(text.replaceAll(';', '\n')), settings).checks.filter((found) => found.id === id)

export const checkOf = (text, id, settings) => checksOf(text, id, settings)[0]
