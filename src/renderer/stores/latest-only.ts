type Task = (signal: AbortSignal) => Promise<void>

export interface LatestOnly {
  submit(task: Task): void
  cancel(): void
}

/**
 * Runs one task at a time, and of those that wait only the newest. A quick task may finish, so that a
 * dragged slider keeps repainting; one that is older than `patience` milliseconds is aborted for its successor.
 */
export function latestOnly(patience: number): LatestOnly {
  let running: { controller: AbortController; overdue: boolean } | undefined
  let waiting: Task | undefined

  function advance(): void {
    if (!waiting || (running && !running.overdue)) return
    running?.controller.abort()
    const task = waiting
    const current = { controller: new AbortController(), overdue: false }
    waiting = undefined
    running = current
    const timer = setTimeout(() => {
      current.overdue = true
      advance()
    }, patience)
    void task(current.controller.signal).finally(() => {
      clearTimeout(timer)
      if (running === current) running = undefined
      advance()
    })
  }

  return {
    submit(task) {
      waiting = task
      advance()
    },
    cancel() {
      running?.controller.abort()
      running = waiting = undefined
    },
  }
}
