import type { RunRequest } from '../../../shared/api'
import { evaluate } from '../../../solver/model/evaluate'
import { checkModel } from '../../../solver/model/language/parse'
import { symbolOf } from '../../charts/format'
import { OPERATOR_NAMES } from '../../../solver/model/model'

export interface Difference {
  subject: string
  /** One for each run; empty where the run says nothing of the subject. */
  values: string[]
}

const [DATA, OPERATOR, SETTING, TEXT] = ['Data', 'Operator', 'Setting ', 'Text']

/** Says only which runs have the same series. */
function numbered(values: string[]): string[] {
  const distinct = [...new Set(values.filter(Boolean))]
  return values.map((value) => value && `data set ${distinct.indexOf(value) + 1}`)
}

function factsOf({ text, settings }: RunRequest): { facts: Map<string, string>; lines: string[] } {
  const { model } = checkModel(text)
  const { set, options, operator, data, ...plain } = settings
  const facts = new Map<string, string>()
  const values: number[] = []
  for (const { name, value } of model?.parameters ?? []) {
    values.push(set && Object.hasOwn(set, name) ? set[name] : evaluate(value, { parameters: values }))
    facts.set(symbolOf(name), String(Number(values[values.length - 1].toPrecision(12))))
  }
  if (model) facts.set(OPERATOR, OPERATOR_NAMES[operator ?? model.operator])
  for (const [key, value] of Object.entries({ ...plain, ...options })) {
    if (key !== 'points' && value !== undefined) facts.set(SETTING + key, String(value))
  }
  if (data) facts.set(DATA, JSON.stringify(Object.values(data).map(({ t, values }) => [t, values])))
  const told = model ? /^(param\s|operator\s+\w+$)/ : /^$/
  const lines = text.split('\n').map((line) => line.replace(/#.*/, '').trim().replace(/\s+/g, ' '))
  return { facts, lines: lines.filter((line) => line && !told.test(line)) }
}

/** The parameters, settings and lines of text on which the runs do not all agree. */
export function differences(requests: RunRequest[]): Difference[] {
  const runs = requests.map(factsOf)
  const subjects = new Set(runs.flatMap(({ facts }) => [...facts.keys()]))
  const lineSets = runs.map(({ lines }) => new Set(lines))
  const ownLines = runs.map(({ lines }) => lines.filter((line) => !lineSets.every((set) => set.has(line))))
  return [
    ...[...subjects].map((subject) => {
      const values = runs.map(({ facts }) => facts.get(subject) ?? '')
      return { subject, values: subject === DATA ? numbered(values) : values }
    }),
    { subject: TEXT, values: ownLines.map((lines) => lines.join('\n')) },
  ].filter(({ values }) => new Set(values).size > 1)
}

const MOST_IN_A_LABEL = 2

/** A label for each run, such as “β = 0.5”, if a few short differences tell them all apart. */
export function labelsFrom(rows: Difference[]): string[] | undefined {
  const isShort = ({ subject, values }: Difference): boolean => subject !== TEXT && values.every(Boolean)
  if (rows.length === 0 || rows.length > MOST_IN_A_LABEL || !rows.every(isShort)) return undefined
  const part = ({ subject, values }: Difference, run: number): string =>
    [OPERATOR, DATA].includes(subject) ? values[run] : `${subject.replace(SETTING, '')} = ${values[run]}`
  const labels = rows[0].values.map((_, run) => rows.map((row) => part(row, run)).join(', '))
  return new Set(labels).size === labels.length ? labels : undefined
}
