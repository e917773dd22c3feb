/** In the kernel a `number` has 32 bits. This is one that may be a fraction, or pass 2^31. */
export type Real = number;
