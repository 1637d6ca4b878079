/** The noise's share of each state, Σ v(n − k) g_k ΔW_k. */
export interface NoiseTerm {
  /** Call once for each n = 0, 1, … with t_n and y_n. Adds the share of y_(n+1) to `out`. */
  addNext(t: number, y: Float64Array, out: Float64Array): void
}
