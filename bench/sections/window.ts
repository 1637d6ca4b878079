import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Findings } from '.'
import { duration } from '../tables'

interface WindowTimes {
  sliderMedianMs: number
  sliderP90Ms: number
  chaosMedianMs: number
  longestZoomTaskMs: number
  longestPanTaskMs: number
  points: number
}

const shown = (milliseconds: number): string => duration(milliseconds / 1000)

export async function measure(): Promise<Findings> {
  // It stays out of the bundle, since it finds the browser and the launcher from its own place.
  const driver = await import(/* @vite-ignore */ pathToFileURL(resolve('bench', 'window.js')).href)
  const times: WindowTimes = await driver.measureWindow()
  const longest = Math.max(times.longestZoomTaskMs, times.longestPanTaskMs)
  const table = {
    title: 'The window',
    head: ['action', 'time'],
    rows: [
      ['slider to chart, median', shown(times.sliderMedianMs)],
      ['slider to chart, 90th percentile', shown(times.sliderP90Ms)],
      ['the same median for a chaotic model', shown(times.chaosMedianMs)],
      [`zooming ${times.points} points, longest task`, shown(times.longestZoomTaskMs)],
      [`panning ${times.points} points, longest task`, shown(times.longestPanTaskMs)],
    ],
  }
  return {
    tables: [table],
    outcomes: {
      slider: {
        measured: `${shown(times.sliderMedianMs)}; ${shown(times.chaosMedianMs)} for a chaotic model`,
        isMet: times.sliderMedianMs <= 50,
      },
      longRun: { measured: shown(longest), isMet: longest <= 100 },
    },
  }
}
