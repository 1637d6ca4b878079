import type { Component } from 'vue'
import type { Model, View } from '../../solver/model/model'
import { fieldPhases } from './phase/field'
import ChaosTab from './chaos/ChaosTab.vue'
import ChecksTab from './checks/ChecksTab.vue'
import DataTab from './data/DataTab.vue'
import ErrorsTab from './errors/ErrorsTab.vue'
import FieldTab from './field/FieldTab.vue'
import PhaseTab from './phase/PhaseTab.vue'
import SweepTab from './sweep/SweepTab.vue'
import TableTab from './table/TableTab.vue'
import TrajectoryTab from './trajectory/TrajectoryTab.vue'

export interface Tab {
  id: string
  label: string
  /** Mounted only while there is a solution, which it gets as its `view` prop. */
  component: Component
  /** Mounted for any model, solved or not, and given no `view`. */
  needsNoSolution?: boolean
  /** True if it shows nothing of this model until asked, so that the model opens on its solution instead. */
  startsEmpty?(model: Model): boolean
  applies(model: Model): boolean
}

const hasSpace = ({ axes }: Model): boolean => axes.length > 0

export const TABS: readonly Tab[] = [
  { id: 'trajectory', label: 'Trajectory', component: TrajectoryTab, applies: (model) => !hasSpace(model) },
  {
    id: 'phase',
    label: 'Phase',
    component: PhaseTab,
    applies: (model) =>
      !hasSpace(model) &&
      (model.unknowns.length + model.quantities.length > 1 || fieldPhases(model) !== undefined),
  },
  { id: 'field', label: 'Field', component: FieldTab, applies: hasSpace },
  { id: 'errors', label: 'Errors', component: ErrorsTab, applies: () => true },
  { id: 'checks', label: 'Checks', component: ChecksTab, needsNoSolution: true, applies: () => true },
  {
    id: 'data',
    label: 'Data',
    component: DataTab,
    needsNoSolution: true,
    startsEmpty: ({ data }) => data.length === 0,
    applies: () => true,
  },
  {
    id: 'sweep',
    label: 'Sweep',
    component: SweepTab,
    needsNoSolution: true,
    startsEmpty: () => true,
    applies: () => true,
  },
  {
    id: 'chaos',
    label: 'Chaos',
    component: ChaosTab,
    needsNoSolution: true,
    startsEmpty: () => true,
    applies: (model) => !hasSpace(model),
  },
  { id: 'table', label: 'Table', component: TableTab, applies: () => true },
]

const HOST_TABS: Partial<Record<View, string>> = {
  panels: 'trajectory',
  'slope-field': 'phase',
  surface: 'field',
  profiles: 'field',
}

/** The id of the tab that holds a view of a `show` line. */
export const tabOf = (view: View): string => HOST_TABS[view] ?? view
