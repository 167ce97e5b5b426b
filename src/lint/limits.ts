export const MAX_BLOCK_BYTES = 1024 * 1024;
/** Multiparts and attached messages inside one another. */
export const MAX_DEPTH = 100;
/** In one message, with its attached messages. */
export const MAX_PARTS = 10_000;
