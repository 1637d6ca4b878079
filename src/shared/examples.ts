import type { Example } from './api'

/** The folders of resources/examples, in teaching order, each with the examples that lead it. */
const TOPICS = [
  { folder: 'basics', topic: 'First steps', first: ['relaxation', 'oscillator', 'logistic'] },
  { folder: 'operators', topic: 'Operators', first: ['caputo-fabrizio', 'atangana-baleanu'] },
  { folder: 'mechanics', topic: 'Mechanics', first: ['creep-recovery'] },
  { folder: 'biology', topic: 'Biology', first: ['epidemic'] },
  { folder: 'numerics', topic: 'Hard problems', first: ['benchmark'] },
  { folder: 'chaos', topic: 'Chaos', first: ['lorenz'] },
  {
    folder: 'space',
    topic: 'Equations in space',
    first: ['subdiffusion', 'diffusion-wave', 'burgers', 'turing-stripes'],
  },
  { folder: 'data', topic: 'Data and fitting', first: ['fit-outbreak', 'covid-rate-indicator'] },
  {
    folder: 'covid',
    topic: 'COVID-19 in Russia',
    first: [
      'covid-deterministic',
      'covid-stochastic',
      'covid-piecewise',
      'covid-piecewise-noisy',
      'covid-russia',
      'covid-russia-stochastic',
      'covid-russia-piecewise',
    ],
  },
  {
    folder: 'midpoint',
    topic: 'Midpoint schemes',
    first: [
      'midpoint-polynomial',
      'midpoint-nonlinear',
      'midpoint-cf-square',
      'midpoint-cf-cubic',
      'lai',
      'thomas',
      'midpoint-abc',
      'midpoint-caputo',
      'fitzhugh-nagumo',
    ],
  },
  {
    folder: 'psi-caputo',
    topic: 'ψ-Caputo problems',
    first: ['psi-cubic', 'psi-quintic', 'psi-linear', 'psi-shifted-start'],
  },
  {
    folder: 'grids',
    topic: 'Grids and wavelets',
    first: ['semilinear-square', 'semilinear-power', 'cf-plate', 'buckmaster', 'buckmaster-cosine'],
  },
  {
    folder: 'stepping',
    topic: 'Stepping schemes',
    first: [
      'transport-exponential',
      'transport-cosine',
      'fractional-diffusion',
      'perturbed-heat',
      'nonlinear-diffusion',
      'chafee-infante-memory',
    ],
  },
]

const FILES = import.meta.glob<string>('../../resources/examples/*/*.fde', {
  query: '?raw',
  import: 'default',
  eager: true,
})

const DATA_FILES = import.meta.glob<string>('../../resources/examples/*/*.csv', {
  query: '?raw',
  import: 'default',
  eager: true,
})

const fileName = (path: string): string => path.slice(path.lastIndexOf('/') + 1)

function dataFilesOf(text: string): Pick<Example, 'files'> {
  const files = Object.entries(DATA_FILES)
    .map(([path, table]) => [fileName(path), table])
    .filter(([name]) => text.includes(`"${name}"`))
  return files.length > 0 ? { files: Object.fromEntries(files) } : {}
}

function freeText(text: string, keyword: 'title' | 'note'): string {
  const lines = text.split(/\r?\n/).filter((line) => line.startsWith(`${keyword} `))
  return lines.map((line) => line.slice(keyword.length).trim()).join(' ')
}

function examplesOf({ folder, topic, first }: (typeof TOPICS)[number]): Example[] {
  const rank = ({ name }: Example): number => (first.includes(name) ? first.indexOf(name) : first.length)
  return Object.entries(FILES)
    .filter(([path]) => path.split('/').at(-2) === folder)
    .map(([path, text]) => ({
      name: fileName(path).slice(0, -'.fde'.length),
      topic,
      title: freeText(text, 'title'),
      note: freeText(text, 'note'),
      text,
      ...dataFilesOf(text),
    }))
    .sort((left, right) => rank(left) - rank(right))
}

export const EXAMPLES: Example[] = TOPICS.flatMap(examplesOf)
