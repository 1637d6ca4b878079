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
    input: z.object({ key: z.string().refine((key) => key !== '__proto__'), value: z.string() }),
    handle({ key, value }, { store }) {
      store.state.save(key, value)
      return null
    },
  },
}
