/** How deep brackets, signs and powers may nest in one expression. */
export const MAX_NESTING = 200

/** How many operations a model's own functions may expand to, over all their calls. */
export const MAX_EXPANDED_NODES = 200_000
