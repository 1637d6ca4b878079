import type { Component } from 'vue'
import type { Model } from '../../solver/model/model'
import PhaseTab from './phase/PhaseTab.vue'
import TableTab from './table/TableTab.vue'
import TrajectoryTab from './trajectory/TrajectoryTab.vue'

export interface Tab {
  id: string
  label: string
  /** Mounted only while there is a solution, which it gets as its `view` prop. */
  component: Component
  applies(model: Model): boolean
}

export const TABS: readonly Tab[] = [
  { id: 'trajectory', label: 'Trajectory', component: TrajectoryTab, applies: () => true },
  {
    id: 'phase',
    label: 'Phase',
    component: PhaseTab,
    applies: ({ unknowns, quantities }) => unknowns.length + quantities.length > 1,
  },
  { id: 'table', label: 'Table', component: TableTab, applies: () => true },
]
