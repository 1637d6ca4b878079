import { answer } from '../processes'
import { type Context, SECTIONS } from '../sections'

await answer(async ({ name, context }: { name: string; context: Context }) =>
  (await SECTIONS[name]()).measure(context),
)
