// Stands in for Node's `url` in the worker, where the debug adapter's library imports it.

export const { URL } = globalThis;
