import type { Route } from '../../shared/api'
import { InputError } from '../../solver/errors'
import { appRoutes } from './app'
import { chaosRoutes } from './chaos'
import { checkRoutes } from './checks'
import { dataRoutes } from './data'
import { errorRoutes } from './errors'
import { fitRoutes } from './fit'
import { libraryRoutes } from './library'
import type { Context, Handler, Routes } from './route'
import { runRoutes } from './runs'
import { solutionRoutes } from './solution'
import { sweepRoutes } from './sweep'

const ROUTES: Routes = {
  ...appRoutes,
  ...chaosRoutes,
  ...checkRoutes,
  ...dataRoutes,
  ...errorRoutes,
  ...fitRoutes,
  ...libraryRoutes,
  ...runRoutes,
  ...solutionRoutes,
  ...sweepRoutes,
}

/** Checks a request against its route's schema, and answers it. */
export async function answer(route: string, input: unknown, context: Context): Promise<unknown> {
  if (!Object.hasOwn(ROUTES, route)) throw new InputError(`The service has no route "${route}".`)
  const handler: Handler<Route> = ROUTES[route as Route]
  const checked = handler.input.safeParse(input)
  if (checked.success) return handler.handle(checked.data, context)
  const faults = checked.error.issues.map(({ path, message }) => `${path.join('.') || route}: ${message}`)
  throw new InputError(faults.join('\n'))
}
