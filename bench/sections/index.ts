import type { PeerFigure } from '../peers'
import type { Table } from '../tables'
import type { Outcomes } from '../targets'

export interface Context {
  peers: PeerFigure[]
  /** The folder for charts. */
  out: string
}

export interface Findings {
  tables: Table[]
  outcomes: Outcomes
}

interface Section {
  measure(context: Context): Findings | Promise<Findings>
}

export const SECTIONS: Record<string, () => Promise<Section>> = {
  precision: () => import('./precision'),
  start: () => import('./start'),
  pece: () => import('./pece'),
  steps: () => import('./steps'),
  midpoint: () => import('./midpoint'),
  plate: () => import('./plate'),
  sparse: () => import('./sparse'),
  sweep: () => import('./sweep'),
  window: () => import('./window'),
}
