// The large values that stay in a client's worker, and the handles that stand for them on the page.

import { InputError } from "../core/errors.js";
import { isPlain } from "./protocol.js";

export class Store {
  private readonly values = new Map<string, unknown>();
  /** So that another client's handle is never taken for one of these. */
  private readonly prefix = Math.random().toString(36).slice(2);
  private count = 0;

  /** A call's value as the page gets it: hypergraphs, results and functions are kept. */
  forPage(value: unknown): unknown {
    if (typeof value === "function") return this.keep(value);
    if (!isPlain(value)) return value;
    if (value.pinStart) {
      const { vertexCount, edgeCount, types, input } = value;
      return { ...this.keep(value), vertexCount, edgeCount, types, ...(input !== undefined && { input }) };
    }
    const own = value.members && value.summary ? { ...this.keep(value), summary: value.summary } : value;
    return value.hypergraph ? { ...own, hypergraph: this.forPage(value.hypergraph) } : own;
  }

  /** An argument as the library takes it. A handle may be the argument, or an item or an option in it. */
  forLibrary(given: unknown): unknown {
    if (isHandle(given)) return this.valueOf(given);
    const resolve = (item: unknown) => (isHandle(item) ? this.valueOf(item) : item);
    if (Array.isArray(given)) return given.map(resolve);
    if (!isPlain(given)) return given;
    return Object.fromEntries(Object.entries(given).map(([key, item]) => [key, resolve(item)]));
  }

  release(handle: unknown): void {
    if (isHandle(handle)) this.values.delete(handle.hyperclustHandle);
  }

  private keep(value: unknown): Handle {
    const hyperclustHandle = `${this.prefix}-${++this.count}`;
    this.values.set(hyperclustHandle, value);
    return { hyperclustHandle };
  }

  private valueOf({ hyperclustHandle }: Handle): unknown {
    if (this.values.has(hyperclustHandle)) return this.values.get(hyperclustHandle);
    throw new InputError("this handle was released, or is another client's; read or compute its value again");
  }
}

interface Handle {
  hyperclustHandle: string;
}

function isHandle(value: unknown): value is Handle {
  return isPlain(value) && typeof value.hyperclustHandle === "string";
}
