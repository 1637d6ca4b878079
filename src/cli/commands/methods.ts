import type { Command } from 'commander'
import { METHODS } from '../../solver/methods/registry'
import { listChunks } from '../formats'
import { type Io, writeResult } from '../io'
import { type OutputOptions, withOutputOptions } from '../options'

export function addMethods(program: Command, io: Io): void {
  const command = program.command('methods').description('list the methods')
  withOutputOptions(command, ['text', 'csv', 'json']).action(({ format, out }: OutputOptions) => {
    const methods = METHODS.map(({ id, name, summary, citation }) => ({ id, name, summary, citation }))
    return writeResult(io, out, listChunks(methods, ['id', 'name', 'summary'], format))
  })
}
