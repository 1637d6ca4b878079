/**
 * Runs in the page before the workbench, and watches it from outside: the pointer, the socket and the canvas.
 * `window.probe` then tells when a solution that was asked for has been drawn.
 */
export function installProbe() {
  /** No other message is as long as a solution. */
  const SOLUTION_BYTES = 4000
  const PATIENCE_MS = 30_000
  const QUIET_MS = 300
  let [movedAt, inputAt, answeredAt, drawnAt] = [0, 0, 0, 0]
  let onDrawn

  for (const type of ['pointermove', 'wheel'])
    addEventListener(type, (event) => (movedAt = event.timeStamp), { capture: true, passive: true })
  addEventListener('input', () => (inputAt = performance.now()), true)

  window.WebSocket = class extends WebSocket {
    constructor(address) {
      super(address)
      this.addEventListener('message', ({ data }) => {
        if (data.byteLength > SOLUTION_BYTES) answeredAt = performance.now()
      })
    }
  }

  const { stroke } = CanvasRenderingContext2D.prototype
  CanvasRenderingContext2D.prototype.stroke = function (...path) {
    stroke.apply(this, path)
    drawnAt = performance.now()
    onDrawn?.()
  }

  /** A new observer reports during the frame that paints what has been drawn, so this is the frame after. */
  const frameAfterPaint = () =>
    new Promise((resolve) => {
      const observer = new ResizeObserver(() => {
        observer.disconnect()
        requestAnimationFrame(() => resolve(performance.now()))
      })
      observer.observe(document.documentElement)
    })

  const drawing = (isWanted) =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error('The chart was not drawn again.')), PATIENCE_MS)
      onDrawn = () => {
        if (!isWanted()) return
        onDrawn = undefined
        clearTimeout(timer)
        resolve()
      }
    })

  window.probe = {
    /** Makes `repainted` the time from the pointer's next move until its solution is on screen. */
    expectRepaint() {
      const since = performance.now()
      this.repainted = drawing(() => inputAt > since && answeredAt > inputAt)
        .then(frameAfterPaint)
        .then((shownAt) => shownAt - movedAt)
    },
    /** Waits until points that came after the last gesture have been drawn, and no more follow. */
    async refined() {
      const isRefined = () => answeredAt > movedAt && drawnAt > answeredAt
      do {
        if (!isRefined()) await drawing(isRefined)
        await new Promise((resolve) => setTimeout(resolve, QUIET_MS))
      } while (!isRefined())
    },
  }
}
