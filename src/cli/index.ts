import { messageStream } from './io'
import { main } from './main'

const { stdin, stdout, stderr } = process

process.exitCode = await main(process.argv.slice(2), { stdin, stdout, stderr: messageStream(stderr) })
