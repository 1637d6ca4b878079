// Makes the icons of macOS and Windows from icon.svg, which Linux takes as it is.
import { Resvg } from '@resvg/resvg-js'
import { readFileSync, writeFileSync } from 'node:fs'
import png2icons from 'png2icons'

const SIZE = 1024
/** On macOS an icon's body fills 824 of 1024 points, so a body of 20 units needs this margin. */
const MAC_MARGIN = 2.43

const beside = (name) => new URL(name, import.meta.url)

function picture(margin) {
  const side = 20 + 2 * margin
  const svg = readFileSync(beside('icon.svg'), 'utf8').replace(
    /viewBox="[^"]*"/,
    `viewBox="${-margin} ${-margin} ${side} ${side}"`,
  )
  return new Resvg(svg, { fitTo: { mode: 'width', value: SIZE } }).render().asPng()
}

writeFileSync(beside('icon.icns'), png2icons.createICNS(picture(MAC_MARGIN), png2icons.BICUBIC, 0))
writeFileSync(beside('icon.ico'), png2icons.createICO(picture(0), png2icons.BICUBIC, 0, true))
