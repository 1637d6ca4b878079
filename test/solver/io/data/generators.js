import fc from 'fast-check'
import { strToU8, zipSync } from 'fflate'
import { InputError } from '../../../../src/solver/errors'
import { previewTable, readSeries } from '../../../../src/solver/io/data'

const DAY = 86_400_000
const pick = (...choices) => fc.constantFrom(...choices)
const two = (number) => String(number).padStart(2, '0')
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ')

const DATES = {
  iso: (y, m, d) => `${y}-${two(m)}-${two(d)}`,
  clock: (y, m, d) => `${y}-${two(m)}-${two(d)} 00:00:00`,
  utc: (y, m, d) => `${y}-${two(m)}-${two(d)}T00:00:00Z`,
  compact: (y, m, d) => `${y}${two(m)}${two(d)}`,
  german: (y, m, d) => `${two(d)}.${two(m)}.${y}`,
  british: (y, m, d) => `${two(d)}/${two(m)}/${y}`,
  american: (y, m, d) => `${m}/${d}/${y}`,
  words: (y, m, d) => `${MONTHS[m - 1]} ${d}, ${y}`,
}

const ENCODINGS = {
  plain: (text) => Buffer.from(text),
  marked: (text) => Buffer.from(`\uFEFF${text}`),
  wide: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  western: (text) => Buffer.from(text, 'latin1'),
}

const styles = fc.record({
  date: pick('number', ...Object.keys(DATES)),
  locale: pick('en', 'de'),
  useGrouping: fc.boolean(),
  digits: pick(0, 1, 2, 3, 6),
  delimiter: pick(',', ', ', ';', '\t', '|', '   '),
  newline: pick('\n', '\r\n', '\r'),
  quotesAll: fc.boolean(),
  above: pick([], ['Cases by day'], ['# made in 2020, by "us"', ''], ['"Cases" by day']),
  head: pick(['time', 'Fälle'], ['the\nday', 'new, "real" cases'], undefined),
  isReversed: fc.boolean(),
  ending: pick(0, 1, 3),
  encoding: pick(...Object.keys(ENCODINGS)),
})

function written([start, steps, style]) {
  const { date, locale, useGrouping, digits, delimiter, newline, quotesAll, above, head } = style
  let day = start
  const days = steps.map(([gap]) => (day += gap))
  const values = steps.map(([, units]) => units / 10 ** digits)
  const format = new Intl.NumberFormat(locale, {
    useGrouping,
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  })
  const timeText = (day) => {
    const at = new Date(day * DAY)
    return DATES[date]?.(at.getUTCFullYear(), at.getUTCMonth() + 1, at.getUTCDate()) ?? String(day)
  }
  const rows = days.map((day, k) => [timeText(day), format.format(values[k])])
  if (style.isReversed) rows.reverse()
  const isSpaced = delimiter.startsWith(' ')
  const cell = (text) =>
    quotesAll || text.includes(delimiter[0]) || /["\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
  const heads = head ? [isSpaced ? ['time', 'n'] : head] : []
  const lines = [...above, ...[...heads, ...rows].map((row) => row.map(cell).join(delimiter))]
  const text = lines.join(newline) + newline.repeat(style.ending)
  const t = date === 'number' ? days : days.map((day) => day - days[0])
  // In a comma-separated file, 1.234 has a decimal point by rule.
  const isByRule = delimiter[0] === ',' && locale === 'de' && useGrouping && digits === 0
  const options = isByRule ? { decimal: 'comma' } : {}
  return { text, bytes: ENCODINGS[style.encoding](text), options, t, values }
}

/** A series, and the file in which some program or person might have saved it. */
export const savedSeries = fc
  .tuple(
    fc.integer({ min: 0, max: 22_000 }),
    fc.array(
      fc.tuple(
        fc.integer({ min: 1, max: 31 }),
        fc.integer({ min: -9e6, max: 9e6 }).map((n) => n % (n % 2 ? 1e4 : 1e7) || 0),
      ),
      {
        minLength: 2,
        maxLength: 12,
      },
    ),
    styles,
  )
  .map(written)

export function readsBack({ bytes, options, t, values }) {
  try {
    const series = readSeries(bytes, options)
    return String([series.t, series.values]) === String([t, values])
  } catch (error) {
    return error instanceof InputError && /shows? which/.test(error.message)
  }
}

const PARTS = {
  'xl/workbook.xml':
    '<workbook><sheets><sheet name="a" r:id="a"/><sheet name="b" r:id="a"/></sheets></workbook>',
  'xl/_rels/workbook.xml.rels': '<Relationships><Relationship Id="a" Target="a.xml"/></Relationships>',
  'xl/sharedStrings.xml': '<sst><si><t>day</t></si><si><t>n</t></si></sst>',
  'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
  'xl/a.xml': `<worksheet><row r="1"><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row>${[2, 3, 4]
    .map((r) => `<row r="${r}"><c r="A${r}" s="1"><v>4383${r}</v></c><c r="B${r}"><v>${r}.5</v></c></row>`)
    .join('')}</worksheet>`,
}

const piece = pick(
  ...',;\t \n\r"#.-/:019eWZ\0ä<>&',
  ...['', '1e999', '1e308', 'NA', 'Jan', 'sep=', '2020', '99999999999', '__proto__', '<row>', '</c>', 'XFD'],
)
const edits = fc.array(fc.tuple(fc.nat(999), pick(0, 0, 1, 1, 2, 12), piece), { minLength: 1, maxLength: 6 })
const edited = (start, changes) =>
  changes.reduce((text, [place, cut, put]) => {
    const at = place % (text.length + 1)
    return text.slice(0, at) + put + text.slice(at + cut)
  }, start)

const TABLES = pick(
  'day,place,n\n1,A,5\n1,"B, b",7\n2,A,\n2,"B, b",1\n',
  'place,Lat,1/22/20,1/23/20\r\nA,1.5,1,2\r\nB,2.5,10,20\r\nTotal,,11,22\r\n',
)

export const damagedFiles = fc.oneof(
  fc.uint8Array({ maxLength: 200, size: 'max' }),
  fc
    .tuple(
      fc.oneof(
        TABLES,
        savedSeries.map(({ text }) => text),
      ),
      edits,
    )
    .map((pair) => strToU8(edited(...pair))),
  fc.tuple(pick(...Object.keys(PARTS), 'xl/a.xml'), edits).map(([name, changes]) => {
    const parts = Object.entries({ ...PARTS, [name]: edited(PARTS[name], changes.slice(0, 2)) })
    return zipSync(Object.fromEntries(parts.map(([path, xml]) => [path, strToU8(xml)])), { level: 0 })
  }),
)

const name = fc.oneof(
  pick('1', '2', '0', 'place', 'A', 'n', 'day', '', '__proto__'),
  fc.string({ unit: 'binary' }),
)
export const oddOptions = fc.oneof(
  fc.constant({}),
  ...Object.entries({
    time: name,
    value: name,
    sheet: name,
    where: fc.array(fc.record({ column: name, text: name }), { maxLength: 2 }),
    origin: pick('2020-01-01', '0000-00-00', '9999-12-31T23:59+99', '1/2/20', ''),
    dates: pick('dmy', 'mdy', 'ymd'),
    decimal: pick('point', 'comma'),
    encoding: pick('utf-16be', 'shift_jis', 'latin-1', 'replacement', ''),
  }).map(([key, value]) => fc.record({ [key]: value })),
)

function passesOrIsRefused(test) {
  try {
    return test()
  } catch (error) {
    if (error instanceof InputError) return !/\p{Cc}/u.test(error.message)
    throw error
  }
}

export function isSoundOrRefused(bytes, options) {
  const isPreviewed = () => {
    const { heads, rows } = previewTable(bytes, options)
    return new Set(heads).size === heads.length && rows.every(({ length }) => length === heads.length)
  }
  const isRead = () => {
    const { t, values } = readSeries(bytes, options)
    const rises = t.every((time, k) => k === 0 || time > t[k - 1])
    return rises && t.length > 0 && t.length === values.length && [...t, ...values].every(Number.isFinite)
  }
  return passesOrIsRefused(isPreviewed) && passesOrIsRefused(isRead)
}
