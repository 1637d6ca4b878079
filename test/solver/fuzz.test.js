import fc from 'fast-check'
import katex from 'katex'
import { expect, test } from 'vitest'
import { check } from '../../src/solver/analysis/checks'
import { InputError } from '../../src/solver/errors'
import { checkText } from '../../src/solver/method-line'
import { modelToLatex } from '../../src/solver/model/latex'
import { solve } from '../../src/solver/solve'
import { symbolOf } from '../../src/solver/symbol'
import { leffler, solveJson } from '../support/cli'
import {
  AWKWARD_NAMES,
  commandLine,
  mutatedExample,
  schemeName,
  tokenSoup,
  validModel,
} from '../support/model-generators'

const DECAY = 'param alpha = 0.8\nD^alpha y = -y\ny(0) = 1\nt in [0, 1]'
const MOST_REPORTS = 20

/** Runs the start of some work. Only a refusal may be thrown. */
function briefly(work) {
  let reports = 0
  try {
    return work(() => {
      if (++reports > MOST_REPORTS) throw new InputError('enough')
    })
  } catch (error) {
    expect(error).toBeInstanceOf(InputError)
  }
}

const typeset = ({ latex }) => katex.__parse(latex, { strict: 'ignore' })

test('any model is solved and checked, or refused', () => {
  const texts = fc.oneof({ weight: 3, arbitrary: validModel }, mutatedExample, tokenSoup)
  const property = fc.property(texts, schemeName, (text, method) => {
    const { model, mistakes } = checkText(text)
    modelToLatex(text).forEach(typeset)
    if (!model) return void expect(mistakes).not.toEqual([])
    briefly((progress) => solve(model, { method, steps: 8, cells: 4, audit: false }, progress))
    briefly((progress) => solve(model, { tol: 1e-3, audit: false }, progress))
    briefly((progress) => check(model, {}, progress))?.checks.forEach(({ formulas }) =>
      formulas.forEach(typeset),
    )
  })
  fc.assert(property, { seed: 1, numRuns: 60 })
})

test('any command line works or says what is wrong', async () => {
  const property = fc.asyncProperty(commandLine, async (args) => {
    const { status, stderr } = await leffler(args, DECAY)
    expect(stderr).not.toMatch(/internal error|\n\s+at /)
    if (status !== 0) expect(stderr).toMatch(/error/)
  })
  await fc.assert(property, { seed: 1, numRuns: 40 })
})

test.each(AWKWARD_NAMES.filter((name) => /^\w+$/.test(name)))('%s is a name like any other', async (name) => {
  const asUnknown = await solveJson(`${name}' = 2\n${name}(0) = 1\nt in [0, 1]`, ['--at', '1'])
  expect(asUnknown.values[name][0]).toBeCloseTo(3, 9)
  const asParameter = await solveJson(`param ${name} = 1\nw' = ${name}\nw(0) = 0\nt in [0, 1]`, [
    '--at',
    '1',
    '--set',
    `${name}=5`,
  ])
  expect(asParameter.values.w[0]).toBeCloseTo(5, 9)
})

test('__proto__ is refused', () => {
  expect(checkText(`${DECAY}\nparam __proto__ = 1`).mistakes).toMatchObject([{ line: 5, column: 7 }])
})

test('no name, title or note becomes a LaTeX command', () => {
  const text = `title \\input{a}\nnote \\def\\b{c}\nlet input(def) = def\nlet write_18 = input(t)\n${DECAY}`
  expect(
    modelToLatex(text)
      .map(({ latex }) => latex)
      .join(),
  ).not.toMatch(/\\(input|def|write)/)
})

test('a Greek name keeps its letter under any subscript', () => {
  expect(['beta_a', 'mu_h2', 'beta_I', 'beta_', 'S_a'].map(symbolOf)).toEqual([
    'βₐ',
    'μₕ₂',
    'β_I',
    'beta_',
    'S_a',
  ])
})
