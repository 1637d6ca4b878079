export type { ReadOptions } from './options'
export { previewTable, type TablePreview } from './preview'
export { readSeries } from './series'
