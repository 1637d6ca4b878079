const TIME = new Intl.DateTimeFormat(undefined, { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' })
const DAY = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric' })
const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' })

/** As briefly as tells it apart: the time for today, the day for this year, or else the date. */
export function formatMoment(milliseconds: number): string {
  const moment = new Date(milliseconds)
  const now = new Date()
  if (moment.toDateString() === now.toDateString()) return TIME.format(moment)
  return (moment.getFullYear() === now.getFullYear() ? DAY : DATE).format(moment)
}
