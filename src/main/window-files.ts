import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
  '.woff': 'font/woff',
  '.ttf': 'font/ttf',
}

// CodeMirror, KaTeX and ECharts set inline styles, and a chart is exported through an image.
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

/** Means the same on every system: no `..`, no hidden file, no backslash, drive or stream. */
const PLAIN_NAME = /^[^./\\:\0][^/\\:\0]*$/

export interface WindowFile {
  body: Buffer<ArrayBuffer>
  headers: Record<string, string>
}

/** One of the window's files with the headers that both shells send; undefined for any path outside `root`. */
export async function readWindowFile(root: string, urlPath: string): Promise<WindowFile | undefined> {
  try {
    const path = decodeURIComponent(urlPath) || 'index.html'
    if (!path.split('/').every((name) => PLAIN_NAME.test(name))) return undefined
    const file = join(root, path)
    const headers = {
      'Content-Type': MEDIA_TYPES[extname(file)] ?? 'application/octet-stream',
      'Content-Security-Policy': CONTENT_SECURITY_POLICY,
      'X-Content-Type-Options': 'nosniff',
      'Referrer-Policy': 'no-referrer',
      'Cache-Control': 'no-store',
    }
    return { body: await readFile(file), headers }
  } catch {
    return undefined
  }
}
