/** `y'(0)`, or `u_t(x, 0)` in a model with space. */
export function initialLabel(name: string, order: number, axes: readonly string[], time: string): string {
  const mark = axes.length > 0 && order > 0 ? `_${'t'.repeat(order)}` : "'".repeat(order)
  return `${name}${mark}(${[...axes, time].join(', ')})`
}
