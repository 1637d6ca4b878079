import { describe, expect, it } from 'vitest'
import { previewTable, readSeries } from '../../../../src/solver/io/data'
import { MAX_DATA_BYTES, MAX_DATA_POINTS } from '../../../../src/solver/limits'

const read = (content, options = {}) => readSeries(Buffer.from(content), options)
const CLEAN = 'date,n\n2020-01-12,1.5\n2020-01-13,-2\n2020-01-15,1234.5\n'
const PLACES =
  'day,place,n\n1,Russian Federation,5\n1,Côte d’Ivoire,7\n2,Russian Federation,\n2,Côte d’Ivoire,1\n'
const WIDE = 'Province,Country,Lat,1/22/20,1/23/20\r\nA,X,1.5,1,2\r\nB,X,2.5,10,20\r\n,"Y, South",3,5,6\r\n'
const where = (column, text) => ({ where: [{ column, text }] })

describe('ways of saving one table', () => {
  it.each(
    Object.entries({
      clean: CLEAN,
      'UTF-16': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le'),
      'old Mac lines': CLEAN.replaceAll('\n', '\r'),
      pipes: CLEAN.replaceAll(',', ' | '),
      declared: `sep=~\n${CLEAN.replaceAll(',', '~')}`,
      German: 'Tag;Fälle\n12.01.20;1,5\n13.01.20;−2\n15.01.20;1.234,5',
      French: 'jour\tn\n12 janv. 2020\t1,5\n13 janvier 2020\t-2\n15 janv. 2020\t1\u202f234,5',
      Swiss: "d;n\n20200112;1.5\n20200113;-2\n20200115;1'234.5",
      American: 'd,n\n"Jan 12, 2020",1.5\n1/13/2020 12:00 AM,(2)\n"Wednesday, January 15th, 2020","1,234.5"',
      'ISO weeks': 'd,n\n2020-W02-7,1.5\n2020-W03,-2\n2020-W03-3,1.2345e3',
      aligned: 'the day     new cases\n12 Jan 2020     1,5\n13 Jan 2020      -2\n15 Jan 2020  1234,5',
      'no header': '2020-01-15 1234.5\n2020-01-12 1.5\n2020-01-13 -2',
      'an index': ',date,n\n0,2020-01-12,1.5\n1,2020-01-13,-2\n2,2020-01-15,1234.5',
      'titles and footers': `Cases, by day\n# a note\n,\n${CLEAN}2020-01-16,NA\n\nTotal,1234\nSource: a survey, 2020`,
      wide: 'name,2020-01-13,2020-01-12,2020-01-15\na,-2,1.5,1234.5\nTotal,-2,1.5,1234.5',
    }),
  )('%s', (_, content) => {
    expect(read(content)).toMatchObject({ t: [0, 1, 3], values: [1.5, -2, 1234.5], origin: '2020-01-12' })
  })
})

describe('times', () => {
  it('count in a unit from an origin', () => {
    expect(read(CLEAN, { origin: '2020-01-11', unit: 'hours' }).t).toEqual([24, 48, 96])
  })
  it('follow their zones', () => {
    const text = 't,n\n2020-03-29T01:30:00+01:00,1\n2020-03-29T03:30:00+02:00,2'
    expect(read(text, { unit: 'hours' })).toMatchObject({ t: [0, 1], origin: '2020-03-29T01:30:00' })
  })
  it('may be years across the top', () => {
    expect(read('Country,1990,1991,1992\nX,4,5,6')).toEqual({
      t: [1990, 1991, 1992],
      values: [4, 5, 6],
      warnings: [],
    })
  })
  it('may be named in a comment', () => {
    expect(read('# t x y\n0 1 2\n1 3 4', { value: 'y' }).values).toEqual([2, 4])
  })
})

describe('what is ambiguous', () => {
  it('asks for the order of a date', () => {
    const text = 'd,n\n03/04/2020,1\n04/04/2020,2'
    expect(() => read(text)).toThrow(/line 2.*"03\/04\/2020".*dates option to dmy .* or mdy/)
    expect(read(text, { dates: 'dmy' }).t).toEqual([0, 1])
    expect(read(text, { dates: 'mdy' }).t).toEqual([0, 31])
    expect(previewTable(Buffer.from(text), {}).kinds).toEqual(['date', 'number'])
    expect(() => read('d,n\n20-01-22,1\n20-01-23,2')).toThrow('ymd (year, month, day)')
  })
  it('asks for the decimal mark', () => {
    const text = 't;n\n1;1.234\n2;2.500'
    expect(() => read(text)).toThrow(/line 2.*"1.234".*decimal option to point or comma/)
    expect(read(text, { decimal: 'comma' }).values).toEqual([1234, 2500])
    expect(read(text.replaceAll(';', ',')).values).toEqual([1.234, 2.5])
  })
  it('learns from the rows that a filter drops', () => {
    expect(read('d;n;k\n03/04/2020;1,234;a\n13/04/2020;0,5;b', where('k', 'a'))).toMatchObject({
      origin: '2020-04-03',
      values: [1.234],
    })
  })
})

describe('rows', () => {
  it('are left out when empty and added when at one time, with warnings', () => {
    const { values, warnings } = read(PLACES)
    expect(values).toEqual([12, 1])
    expect(warnings).toEqual([
      expect.stringMatching(/left out: 1 of 4/),
      expect.stringMatching(/added up.*"place"/),
    ])
  })
  it('are not lost in silence just under the header', () => {
    expect(read('t,n\nabout 0,1\n1,2\n2,3', {}).warnings).toEqual([
      expect.stringContaining('line 2, "about 0"'),
    ])
    expect(read('t,n\n０,１.５\n1,2').values).toEqual([1.5, 2])
  })
  it('are filtered', () => {
    expect(read(PLACES, where('place', "cote d'ivoire")).values).toEqual([7, 1])
    expect(read(WIDE, where('Country', 'X')).values).toEqual([11, 22])
  })
  it('keep their quotes, separators and line numbers', () => {
    const text = 't,n,k\r\n1,2, "a, ""b""\r\nc"\r\n2,3,5" pipe\r\n3,x,z'
    expect(previewTable(Buffer.from(text), {}).choices.k).toEqual(['a, "b" c', '5" pipe', 'z'])
    expect(() => read(text)).toThrow('line 5: "x"')
  })
  it('add up without loss, in any order', () => {
    expect(read('t,n\n1,1e16\n0,5\n1,1\n1,-1e16\n1.0,1').values).toEqual([5, 2])
  })
  it('are all read in a long file, whose last row may settle the decimal mark', () => {
    const rows = Array.from({ length: 60_000 }, (_, k) => `${-k};1.000`)
    const { t, values } = read(['t;n', ...rows, '-59999;0,5'].join('\n'))
    expect([t.length, t[0], values[0], values.at(-1)]).toEqual([60_000, -59_999, 1000.5, 1000])
  })
  it('pass a filter whatever their spacing, and are not dropped in silence for their case', () => {
    const { t, warnings } = read('t,n,k\n1,1,a b\n2,1,a\u00a0b\n3,1,A b\n4,1,c', where('k', 'a b'))
    expect([t, warnings]).toEqual([[1, 2], [expect.stringContaining('"A b" are left out')]])
  })
  it('are parted where the columns are', () => {
    expect(read('t, n\n7, 4495474\n23, -5272026').values).toEqual([4495474, -5272026])
    expect(read('2020-05-10 00:00   -10,5\n2020-05-11 00:00   -11,5').values).toEqual([-10.5, -11.5])
  })
  it('are previewed', () => {
    expect(previewTable(Buffer.from(WIDE), where('Country', 'Y, South'))).toMatchObject({
      rows: [['', 'Y, South', '3', '5', '6']],
      rowCount: 1,
      layout: 'wide',
      choices: { Province: ['A', 'B'], Country: ['X', 'Y, South'] },
    })
  })
})

describe('bad input', () => {
  it.each([
    [PLACES, where('place', 'Russia'), 'did you mean "Russian Federation"'],
    [CLEAN, { time: 'dat' }, 'did you mean "date"'],
    [`${CLEAN}2020-02-30,1`, {}, 'line 5: there is no date "2020-02-30"'],
    [`${CLEAN}2020-02-01,12x`, {}, 'line 5: "12x" is not a number'],
    [`${CLEAN}2020-02-01,1,5`, {}, 'line 5 has 3 cells'],
    [`${CLEAN}2020-02-01,"1\n2020-02-02,2`, {}, 'line 5: a quotation mark'],
    ['t  a  b\n0  1  2\n1     3', {}, 'line 3 has 2 cells'],
    [CLEAN, { encoding: 'morse' }, 'unknown encoding'],
    [[0xd0, 0xcf, 0x11, 0xe0], {}, 'old .xls'],
    ['', {}, 'empty'],
  ])('is named (%#)', (content, options, message) => {
    expect(() => read(content, options)).toThrow(message)
  })
  it('is refused above the limit', () => {
    expect(() => readSeries(new Uint8Array(MAX_DATA_BYTES + 1), {})).toThrow('the limit for data is 250 MB')
  })
  it.each([
    ['a giant cell', `${CLEAN}2020-02-01,${'1'.repeat(2e6)}\n`, 'line 5 is too long: the limit'],
    ['a giant quoted cell', `${CLEAN}2020-02-01,"${'1\n'.repeat(1e6)}"`, 'line 5 is too long: the limit'],
    ['too many columns', `${'1,'.repeat(30_000)}\n`.repeat(2), 'the limit for a table is 20,000 columns'],
    ['too many rows', `t,n\n${'1,2\n'.repeat(MAX_DATA_POINTS + 1)}`, 'the limit for a series is 10 million'],
  ])('is refused with %s', (_, content, message) => {
    expect(() => read(content)).toThrow(message)
  })
})
