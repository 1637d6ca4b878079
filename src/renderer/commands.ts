import { tryOnScopeDispose } from '@vueuse/core'
import type { MenuCommand } from '../shared/api'
import { host } from './service/client'
import { notifyError } from './ui/notify'

type Handler = () => unknown

/** For a browser, which has no menus. It keeps Ctrl+N and Ctrl+1 to itself, hence Alt. */
const SHORTCUTS: Record<string, MenuCommand> = {
  'Mod+Enter': 'run',
  'Mod+.': 'cancel',
  'Mod+o': 'open',
  'Mod+s': 'save',
  'Mod+Shift+s': 'save-as',
  'Alt+n': 'new',
  'Alt+1': 'show-examples',
  'Alt+2': 'show-models',
  'Alt+3': 'show-history',
  F1: 'help',
}

const handlers = new Map<MenuCommand, Set<Handler>>()

/** Handles a menu item or its shortcut, for as long as the calling component or store lives. */
export function onCommand(command: MenuCommand, handler: Handler): void {
  const group = handlers.get(command) ?? new Set()
  handlers.set(command, group.add(handler))
  tryOnScopeDispose(() => group.delete(handler))
}

export function runCommand(command: MenuCommand): void {
  for (const handler of handlers.get(command) ?? []) Promise.resolve().then(handler).catch(notifyError)
}

function onKeyDown(event: KeyboardEvent): void {
  const { ctrlKey, metaKey, altKey, shiftKey, key } = event
  const modifiers = `${ctrlKey || metaKey ? 'Mod+' : ''}${altKey ? 'Alt+' : ''}${shiftKey ? 'Shift+' : ''}`
  const command = SHORTCUTS[modifiers + (key?.length === 1 ? key.toLowerCase() : key)]
  if (!command) return
  event.preventDefault()
  if (!event.repeat) runCommand(command)
}

if ('leffler' in window) host.onCommand(runCommand)
else addEventListener('keydown', onKeyDown)
