import { z } from 'zod'
import { EXAMPLES } from '../../shared/examples'
import type { Routes } from './route'
import { id, nothing } from './schemas'

export const libraryRoutes: Routes<'examples' | 'models'> = {
  'examples/list': { input: nothing, handle: () => [...EXAMPLES] },
  'models/list': { input: nothing, handle: (_, { store }) => store.models.list() },
  'models/save': {
    input: z.object({ id: id.optional(), name: z.string(), text: z.string() }),
    handle: (model, { store }) => store.models.save(model),
  },
  'models/delete': {
    input: z.object({ id }),
    handle({ id }, { store }) {
      store.models.delete(id)
      return null
    },
  },
}
