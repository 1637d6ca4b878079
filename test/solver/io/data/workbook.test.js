import { strToU8, zipSync } from 'fflate'
import { expect, it } from 'vitest'
import { InputError } from '../../../../src/solver/errors'
import { previewTable, readSeries } from '../../../../src/solver/io/data'

function workbook(properties = '', level = 6) {
  const row = (r, serial, value) =>
    `<row r="${r}"><c r="B${r}" s="1"><v>${serial}</v></c><c r="C${r}"><v>${value}</v></c></row>`
  const sheet = (rows) => `<worksheet><sheetData>${rows}</sheetData></worksheet>`
  const parts = {
    'xl/workbook.xml': `<workbook>${properties}<sheets><sheet name="Notes" r:id="a"/><sheet name="Cases" r:id="b"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="a" Target="a.xml"/><Relationship Id="b" Target="/xl/b.xml"/></Relationships>',
    'xl/sharedStrings.xml': '<sst><si><r><t>da</t></r><r><t>y</t></r></si></sst>',
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    'xl/a.xml': sheet(''),
    'xl/b.xml': sheet(
      `<row r="2"><c r="B2" t="s"><v>0</v></c><c r="C2" t="inlineStr"><is><t>S &amp; I</t></is></c></row>${row(3, 43831, 1.234)}${row(4, 43832.5, 2)}`,
    ),
  }
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), {
    level,
  })
}

it('reads the first sheet with a table, and its serial dates', () => {
  expect(readSeries(workbook(), {})).toMatchObject({ t: [0, 1.5], values: [1.234, 2], origin: '2020-01-01' })
  expect(readSeries(workbook('<workbookPr date1904="1"/>'), {}).origin).toBe('2024-01-02')
  expect(readSeries(workbook(), { decimal: 'comma', value: 'S & I' }).values).toEqual([1.234, 2])
})

it('lists and picks sheets', () => {
  expect(previewTable(workbook(), {}).sheets).toEqual(['Notes', 'Cases'])
  expect(previewTable(workbook(), { sheet: 'Notes' })).toMatchObject({
    rowCount: 0,
    sheets: ['Notes', 'Cases'],
  })
  expect(() => readSeries(workbook(), { sheet: 'Case' })).toThrow('did you mean "Cases"')
})

it('refuses a workbook that would unpack beyond the limit', () => {
  const bytes = Buffer.from(workbook('', 0))
  bytes.writeUInt32LE(2e9, bytes.indexOf('PK\x01\x02') + 24)
  expect(() => readSeries(bytes, {})).toThrow('unpacks to 2001 MB')
})

it('gives a series or an InputError whichever byte is damaged', () => {
  const intact = workbook()
  for (let at = 0; at < intact.length; at += 3) {
    try {
      expect(readSeries(intact.with(at, intact[at] ^ 0x55), {}).t.length).toBeGreaterThan(0)
    } catch (error) {
      expect(error).toBeInstanceOf(InputError)
    }
  }
}, 60_000)
