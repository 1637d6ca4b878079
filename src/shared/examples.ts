import type { Example } from './api'

/** The folders of resources/examples, in teaching order, each with the examples that lead it. */
const TOPICS = [
  { folder: 'basics', topic: 'First steps', first: ['relaxation', 'oscillator', 'logistic'] },
  { folder: 'operators', topic: 'Operators', first: ['caputo-fabrizio', 'atangana-baleanu'] },
  { folder: 'mechanics', topic: 'Mechanics', first: ['creep-recovery'] },
  { folder: 'biology', topic: 'Biology', first: ['epidemic'] },
  { folder: 'numerics', topic: 'Hard problems', first: ['benchmark'] },
  { folder: 'chaos', topic: 'Chaos', first: ['lorenz'] },
]

const FILES = import.meta.glob<string>('../../resources/examples/*/*.fde', {
  query: '?raw',
  import: 'default',
  eager: true,
})

function freeText(text: string, keyword: 'title' | 'note'): string {
  const lines = text.split(/\r?\n/).filter((line) => line.startsWith(`${keyword} `))
  return lines.map((line) => line.slice(keyword.length).trim()).join(' ')
}

function examplesOf({ folder, topic, first }: (typeof TOPICS)[number]): Example[] {
  const rank = ({ name }: Example): number => (first.includes(name) ? first.indexOf(name) : first.length)
  return Object.entries(FILES)
    .filter(([path]) => path.split('/').at(-2) === folder)
    .map(([path, text]) => ({
      name: path.slice(path.lastIndexOf('/') + 1, -'.fde'.length),
      topic,
      title: freeText(text, 'title'),
      note: freeText(text, 'note'),
      text,
    }))
    .sort((left, right) => rank(left) - rank(right))
}

export const EXAMPLES: Example[] = TOPICS.flatMap(examplesOf)
