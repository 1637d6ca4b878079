import { ipcMain, type BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron'
import { z } from 'zod'
import { CHANNELS } from '../../shared/channels'
import { refusalOf } from '../../shared/refusal'
import type { Connection, Service } from '../service'
import type { Files } from './files'
import { PAGE_URL } from './security'

const extensions = z.array(z.string())
const neighbour = z.object({ handle: z.string(), name: z.string() })
const file = z.object({ name: z.string(), bytes: z.instanceof(Uint8Array), handle: z.string().optional() })

/** Joins the window's page, and no other sender, to the service and the file dialogs. */
export function bridge(window: BrowserWindow, service: Service, files: Files): void {
  const contents = window.webContents
  let connection: Connection | undefined

  const send = (channel: string, payload: unknown): void => {
    if (!contents.isDestroyed()) contents.send(channel, payload)
  }
  const isOurs = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    sender === contents &&
    senderFrame !== null &&
    !senderFrame.isDestroyed() &&
    senderFrame.parent === null &&
    senderFrame.url.startsWith(PAGE_URL)

  function handle(channel: string, action: (input: unknown) => Promise<unknown>): void {
    ipcMain.handle(channel, async (event, input: unknown) => {
      if (!isOurs(event)) return { failure: 'Only the workbench may use files.' }
      try {
        return { output: await action(input) }
      } catch (error) {
        return { failure: refusalOf(error).message }
      }
    })
  }

  function forgetPage(): void {
    connection?.close()
    connection = undefined
    files.deliverTo(undefined)
  }

  ipcMain.on(CHANNELS.message, (event, message: unknown) => {
    if (!isOurs(event)) return
    connection ??= service.connect((reply) => send(CHANNELS.message, reply))
    connection.receive(message)
  })
  ipcMain.on(CHANNELS.awaitingFiles, (event) => {
    if (isOurs(event)) files.deliverTo((opened) => send(CHANNELS.file, opened))
  })
  handle(CHANNELS.openFile, (input) => files.open(window, extensions.parse(input)))
  handle(CHANNELS.readBeside, (input) => files.readBeside(neighbour.parse(input)))
  handle(CHANNELS.saveFile, (input) => files.save(window, file.parse(input)))

  contents.on('destroyed', forgetPage)
  contents.on('render-process-gone', forgetPage)
}
