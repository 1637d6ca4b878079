import { app, dialog, type BrowserWindow } from 'electron'
import { randomUUID } from 'node:crypto'
import { access, constants, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises'
import { basename, dirname, extname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { getSystemErrorMap } from 'node:util'
import { TABLE_EXTENSIONS, type Host, type OpenedFile } from '../../shared/api'
import { refusalOf } from '../../shared/refusal'
import { checkDataSize } from '../../solver/io/data/messages'

/** The system's words for a failure, without the call and the path that Node adds. */
function causeOf(error: unknown): string {
  const { errno = 0 } = error as NodeJS.ErrnoException
  return getSystemErrorMap().get(errno)?.[1] ?? refusalOf(error).message
}

async function readWhole(path: string): Promise<Uint8Array> {
  try {
    checkDataSize((await stat(path)).size)
    return new Uint8Array(await readFile(path))
  } catch (error) {
    throw new Error(`“${basename(path)}” could not be opened: ${causeOf(error)}.`, { cause: error })
  }
}

/** A write that fails half-way, as on a full disk, leaves the old file whole. */
async function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  const target = await realpath(path).catch(() => path)
  const old = await stat(target).catch(() => undefined)
  const draft = join(dirname(target), `.leffler-${randomUUID()}`)
  try {
    // A rename would replace even a read-only file.
    if (old) await access(target, constants.W_OK)
    await writeFile(draft, bytes, { flush: true, mode: old?.mode })
    await rename(draft, target)
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined)
    throw new Error(`“${basename(path)}” could not be saved: ${causeOf(error)}.`, { cause: error })
  }
}

/** Files that the user chose. The page knows them by handle only, so it can name no path of its own. */
export class Files {
  private readonly paths = new Map<string, string>()
  private readonly offered: OpenedFile[] = []
  private deliver?: (file: OpenedFile) => void
  private lastDirectory = ''

  /** Passes on a file that the system asked to open, once the page is listening. */
  offer(path: string): void {
    this.read(path).then(
      (file) => (this.deliver ? this.deliver(file) : this.offered.push(file)),
      // Before `ready`, Linux would only print the box's text.
      (error) => app.whenReady().then(() => dialog.showErrorBox('Leffler', refusalOf(error).message)),
    )
  }

  deliverTo(deliver: ((file: OpenedFile) => void) | undefined): void {
    this.deliver = deliver
    if (deliver) for (const file of this.offered.splice(0)) deliver(file)
  }

  async open(window: BrowserWindow, extensions: string[]): ReturnType<Host['openFile']> {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, {
      // Left to itself, the dialog starts in Downloads every time.
      ...(this.lastDirectory && { defaultPath: this.lastDirectory }),
      properties: ['openFile'],
      filters: [
        { name: extensions.join(', ').toUpperCase(), extensions },
        { name: 'All files', extensions: ['*'] },
      ],
    })
    return canceled ? undefined : this.read(filePaths[0])
  }

  async save(window: BrowserWindow, { name, bytes, handle = '' }: OpenedFile): ReturnType<Host['saveFile']> {
    const path = this.paths.get(handle) ?? (await this.askWhere(window, basename(name)))
    if (!path) return undefined
    await replaceFile(path, bytes)
    return this.admit(path)
  }

  /** A model's text names the file, so only tables in or below the model's folder are given out. */
  async readBeside({ handle, name }: { handle: string; name: string }): ReturnType<Host['readBeside']> {
    const model = this.paths.get(handle)
    if (!model || !TABLE_EXTENSIONS.includes(extname(name).slice(1).toLowerCase())) return undefined
    const folder = await realpath(dirname(model))
    const path = await realpath(resolve(folder, name)).catch(() => undefined)
    if (!path) return undefined
    const way = relative(folder, path)
    if (isAbsolute(way) || way.split(sep)[0] === '..' || !(await stat(path)).isFile()) return undefined
    return readWhole(path)
  }

  private async askWhere(window: BrowserWindow, name: string): Promise<string | undefined> {
    const extension = extname(name).slice(1)
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: join(this.lastDirectory, name),
      filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    })
    return canceled ? undefined : filePath
  }

  private async read(path: string): Promise<OpenedFile> {
    return { bytes: await readWhole(path), ...this.admit(path) }
  }

  private admit(path: string): { name: string; handle: string } {
    const handle = randomUUID()
    this.paths.set(handle, path)
    this.lastDirectory = dirname(path)
    return { name: basename(path), handle }
  }
}
