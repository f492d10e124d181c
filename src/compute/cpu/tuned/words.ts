// Doubles as pairs of 32-bit words.

/** The index of the word that holds the sign and the exponent: 1 on a little-endian machine. */
export const HIGH_WORD = new Uint8Array(Uint16Array.of(1).buffer)[0];
