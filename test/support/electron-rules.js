// What Electron refuses, for the double. Names are checked against the installed version's declarations.
import assert from 'node:assert'
import { EventEmitter } from 'node:events'
import { readFileSync } from 'node:fs'
import { types } from 'node:util'

const SOURCE = readFileSync(new URL('../../node_modules/electron/electron.d.ts', import.meta.url), 'utf8')
const DECLARATION = /^ {2}(?:class|interface) (\w+) (?:extends (\S+) )?\{$([^]*?)^ {2}\}/gm
const DECLARED = Map.groupBy(SOURCE.matchAll(DECLARATION), ([, type]) => type)

/** The text of a class or interface, and of those that it extends. */
function declarationOf(type) {
  const [[, , parent, body]] = DECLARED.get(type) ?? assert.fail(`Electron has no ${type}`)
  return parent && !parent.includes('EventEmitter') ? body + declarationOf(parent) : body
}

function memberOf(type, name) {
  const line = new RegExp(`^    (?:static |readonly )*${name}\\??[:(<].*`, 'm').exec(declarationOf(type))
  return line?.[0] ?? assert.fail(`Electron’s ${type} has no ${name}`)
}

/** Refuses an unknown option, a value of the wrong simple type, and a word that is not among the choices. */
export function checkOptions(type, options) {
  for (const [name, value] of Object.entries(options)) {
    const declared = memberOf(type, name)
    if (value === undefined) continue
    const simple = /: (string|number|boolean);$/.exec(declared)?.[1]
    if (simple) assert.equal(typeof value, simple, `${type}.${name} must be a ${simple}`)
    if (declared.includes("' | '"))
      for (const word of [value].flat())
        assert(declared.includes(`'${word}'`), `${type}.${name} is never ${word}`)
  }
  return options
}

/**
 * An object of Electron's that has only these members, and takes listeners only for its declared events.
 * Once `isDestroyed()`, any other use throws.
 */
export function strict(type, members) {
  for (const name of Object.keys(members)) memberOf(type, name)
  const events = new EventEmitter()
  if (!type.startsWith('Ipc'))
    events.on('newListener', (name) =>
      assert(declarationOf(type).includes(` on(event: '${name}'`), `Electron’s ${type} never emits ${name}`),
    )
  return new Proxy(members, {
    get(_, name) {
      if (typeof name === 'symbol' || name === 'then') return undefined
      if (['on', 'once', 'emit', 'listenerCount'].includes(name)) return events[name].bind(events)
      assert(name in members, `The double has no ${type}.${name}`)
      if (name !== 'isDestroyed' && members.isDestroyed?.()) throw new TypeError('Object has been destroyed')
      return members[name]
    },
  })
}

const ACCELERATOR =
  /^((CmdOrCtrl|Cmd|Ctrl|Alt|Shift)\+)*([!-*,-~]|F([1-9]|1\d|2[0-4])|Plus|Space|Tab|Enter|Esc|Up|Down|Left|Right)$/

/** Every item of a menu's template, at any depth. */
export function itemsOf(template) {
  const items = template.flatMap((item) => [item, ...itemsOf(item.submenu ?? [])])
  for (const item of items) {
    const { label, role, type, accelerator } = checkOptions('MenuItemConstructorOptions', item)
    assert(label || role || type === 'separator', 'A menu item needs a label or a role')
    if (accelerator) assert.match(accelerator, ACCELERATOR)
  }
  const keys = items.map(({ accelerator }) => accelerator).filter(Boolean)
  assert.equal(new Set(keys).size, keys.length, 'Two menu items share a key')
  return items
}

/** A copy as IPC makes it: unlike `structuredClone` alone, it takes no shared memory. */
export function overIpc(value) {
  const copy = structuredClone(value)
  ;(function check(part) {
    assert(!types.isSharedArrayBuffer(part?.buffer ?? part), 'An object could not be cloned.')
    if (typeof part === 'object' && part !== null && !ArrayBuffer.isView(part))
      Object.values(part).forEach(check)
  })(copy)
  return copy
}

/** A copy as the context bridge makes it: functions are proxied, and an error keeps only its message. */
export function overBridge(value) {
  const rethrow = (error) => {
    throw overBridge(error)
  }
  if (typeof value === 'function')
    return (...args) => {
      try {
        return overBridge(value(...args.map(overBridge)))
      } catch (error) {
        rethrow(error)
      }
    }
  if (typeof value !== 'object' || value === null) return value
  if (types.isPromise(value)) return value.then(overBridge, rethrow)
  if (types.isNativeError(value)) return new Error(value.message)
  if (Array.isArray(value)) return value.map(overBridge)
  if (Object.prototype.toString.call(value) !== '[object Object]') return overIpc(value)
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, overBridge(entry)]))
}
