import { z } from 'zod'
import { version } from '../../../package.json'
import type { Routes } from './route'
import { nothing } from './schemas'

export const appRoutes: Routes<'app' | 'state'> = {
  'app/info': {
    input: nothing,
    handle: (_, { store, dataDirectory }) => ({ version, dataDirectory, notices: store.notices }),
  },
  'state/load': { input: nothing, handle: (_, { store }) => store.state.load() },
  'state/save': {
    input: z.record(z.string(), z.string()),
    handle: (values, { store }) => store.state.save(values),
  },
}
