import { shallowRef } from 'vue'

export interface NoticeOptions {
  action?: { label: string; run: () => unknown }
  tone?: 'plain' | 'danger'
  /** Stays until it is dismissed. */
  lasting?: boolean
}

export interface Notice extends NoticeOptions {
  id: number
  message: string
}

const MOST_SHOWN = 3
let lastId = 0

export const notices = shallowRef<Notice[]>([])

/** An alert floats over the window. Any other notice stands in the status line, where it covers nothing. */
export const isAlert = ({ tone, lasting }: Notice): boolean => tone === 'danger' || lasting === true

export function notify(message: string, options: NoticeOptions = {}): void {
  const others = notices.value.filter(
    (notice) => notice.action ?? (isAlert(notice) && notice.message !== message),
  )
  const shown = others.filter((notice, index) => notice.lasting || index > others.length - MOST_SHOWN)
  notices.value = [...shown, { ...options, id: ++lastId, message }]
}

export function dismiss(id: number): void {
  notices.value = notices.value.filter((notice) => notice.id !== id)
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

export function notifyError(error: unknown): void {
  notify(messageOf(error), { tone: 'danger' })
}
