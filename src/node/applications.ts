// The public API of the applications and their builders, in Node.

export {};
