import { Menu, type MenuItemConstructorOptions } from 'electron'
import type { MenuCommand } from '../../shared/api'

const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' }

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
        { role: 'zoomOut' },
        { role: 'togglefullscreen' },
      ],
    },
    { role: 'windowMenu' },
    { role: 'help', submenu: [item('Model Language', 'help', 'F1'), { role: 'about' }] },
  ]
  Menu.setApplicationMenu(Menu.buildFromTemplate(mac ? [{ role: 'appMenu' }, ...menus] : menus))
}
