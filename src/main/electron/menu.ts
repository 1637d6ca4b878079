import { app, Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron'
import { description, productName, version } from '../../../package.json'
import type { MenuCommand } from '../../shared/api'

const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' }

/** The page has no keys of its own for these commands on the desktop, so none fires twice. */
export function installMenu(send: (command: MenuCommand) => void): void {
  const item = (label: string, command: MenuCommand, accelerator?: string): MenuItemConstructorOptions => ({
    id: command,
    label,
    accelerator,
    click: () => send(command),
  })
  const mac = process.platform === 'darwin'
  const menus: MenuItemConstructorOptions[] = [
    {
      label: '&File',
      submenu: [
        item('New Model', 'new', 'CmdOrCtrl+N'),
        item('Open…', 'open', 'CmdOrCtrl+O'),
        item('Save', 'save', 'CmdOrCtrl+S'),
        item('Save As…', 'save-as', 'CmdOrCtrl+Shift+S'),
        SEPARATOR,
        item('Export CSV…', 'export-csv', 'CmdOrCtrl+E'),
        item('Export PNG…', 'export-png', 'CmdOrCtrl+Shift+E'),
        item('Export SVG…', 'export-svg'),
        SEPARATOR,
        { role: mac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&Model',
      submenu: [item('Run', 'run', 'CmdOrCtrl+Enter'), item('Cancel', 'cancel', 'CmdOrCtrl+.')],
    },
    {
      label: '&View',
      submenu: [
        item('Examples', 'show-examples', 'CmdOrCtrl+1'),
        item('My Models', 'show-models', 'CmdOrCtrl+2'),
        item('History', 'show-history', 'CmdOrCtrl+3'),
        SEPARATOR,
        item('Light or Dark', 'toggle-theme'),
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        // The role's own key is Plus, which on many keyboards needs Shift.
        { role: 'zoomIn', accelerator: 'CmdOrCtrl+=', visible: false },
        { role: 'zoomOut' },
        { role: 'togglefullscreen' },
      ],
    },
  ]
  const help = item('Model Language', 'help', 'F1')
  const template: MenuItemConstructorOptions[] = mac
    ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }, { role: 'help', submenu: [help] }]
    : [...menus, { label: '&Help', submenu: [help, { role: 'about' }] }]
  Menu.setApplicationMenu(Menu.buildFromTemplate(template))
  // On Linux, the panel shows only what it is given here.
  app.setAboutPanelOptions({
    applicationName: productName,
    applicationVersion: version,
    credits: description,
  })
}

/** Electron has no menu for a right click unless it is given one. */
export function installTextMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_event, { isEditable, selectionText, editFlags }) => {
    if (!isEditable && !selectionText) return
    Menu.buildFromTemplate([
      { role: 'cut', enabled: editFlags.canCut },
      { role: 'copy', enabled: editFlags.canCopy },
      { role: 'paste', enabled: editFlags.canPaste },
    ]).popup({ window })
  })
}
