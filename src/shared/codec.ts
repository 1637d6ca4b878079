import { decode, encode, ExtensionCodec } from '@msgpack/msgpack'

/** Saved runs hold this number, so it can never change. */
const FLOAT64_ARRAY = 1
const WIDTH = Float64Array.BYTES_PER_ELEMENT

const extensionCodec = new ExtensionCodec()
extensionCodec.register({
  type: FLOAT64_ARRAY,
  encode(value) {
    if (!(value instanceof Float64Array)) return null
    const view = new DataView(new ArrayBuffer(value.byteLength))
    for (let i = 0; i < value.length; i++) view.setFloat64(i * WIDTH, value[i], true)
    return new Uint8Array(view.buffer)
  },
  decode(bytes) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    const values = new Float64Array(bytes.byteLength / WIDTH)
    for (let i = 0; i < values.length; i++) values[i] = view.getFloat64(i * WIDTH, true)
    return values
  },
})

/** Plain data as MessagePack, in which a Float64Array at any depth is a little-endian blob. */
export function pack(value: unknown): Uint8Array<ArrayBuffer> {
  return encode(value, { extensionCodec, ignoreUndefined: true })
}

export function unpack(bytes: Uint8Array): unknown {
  return decode(bytes, { extensionCodec })
}
