import type { Command } from 'commander'
import { EXAMPLES } from '../../shared/examples'
import { jsonChunks, listChunks } from '../formats'
import { type Io, writeResult } from '../io'
import { exampleNamed } from '../model-source'
import { type OutputOptions, withOutputOptions } from '../options'

export function addExamples(program: Command, io: Io): void {
  const command = program.command('examples').description('list the bundled examples, or print one')
  withOutputOptions(command, ['text', 'csv', 'json'])
    .argument('[name]', 'the example whose model to print, or the name of its data file')
    .action((name: string | undefined, { format, out }: OutputOptions) => {
      if (name === undefined)
        return writeResult(io, out, listChunks(EXAMPLES, ['name', 'topic', 'title'], format))
      const owner = EXAMPLES.find(({ files = {} }) => Object.hasOwn(files, name))
      if (owner?.files) return writeResult(io, out, [owner.files[name]])
      const example = exampleNamed(name)
      return writeResult(io, out, format === 'json' ? jsonChunks(example) : [example.text])
    })
}
