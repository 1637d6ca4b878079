/** The IPC channels between the desktop shell and its preload. */
export const CHANNELS = {
  message: 'leffler:message',
  command: 'leffler:command',
  file: 'leffler:file',
  awaitingFiles: 'leffler:awaiting-files',
  openFile: 'leffler:open-file',
  readBeside: 'leffler:read-beside',
  saveFile: 'leffler:save-file',
} as const

/** The browser shell's WebSocket, relative to the page. */
export const SOCKET_PATH = 'socket'
/** The most that it takes in one message, which is room for the largest data file. */
export const MAX_MESSAGE_BYTES = 260_000_000
