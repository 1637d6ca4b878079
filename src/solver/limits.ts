/** How deep brackets, signs and powers may nest in one expression. */
export const MAX_NESTING = 200

/** How many operations a model's own functions may expand to, over all their calls. */
export const MAX_EXPANDED_NODES = 200_000

/** How many steps one adaptive run may take. */
export const MAX_ADAPTIVE_STEPS = 2_000_000

/** How many numbers one run may keep. */
export const MAX_STORED_VALUES = 100_000_000

/** How many steps a fixed-step run may take. */
export const MAX_STEPS = 50_000_000

/** How many paths an ensemble may have. */
export const MAX_PATHS = 10_000_000

/** How many cells a grid in space may have, over all its directions. */
export const MAX_GRID_POINTS = 1_000_000

/** How many bytes a data file may have, and how many a workbook may unpack to. */
export const MAX_DATA_BYTES = 250_000_000

/** How many values one series may be made from. */
export const MAX_DATA_POINTS = 10_000_000
