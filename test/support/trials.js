import { runTrial } from '../../src/solver/analysis/errors/trial'

/** Runs a table's trials in this process. */
export const inProcess = async (trial, progress) => runTrial(trial, progress)
