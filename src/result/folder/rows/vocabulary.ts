// The names of a hypergraph as the bytes that its tables hold. Unlike strings, threads can share those.

import { type Cells, type Spellings, spellingsOf, viewOf } from "../../../formats/text/tsv.js";
import type { NamedVertices } from "../../../hypergraph/hypergraph.js";

export interface Vocabulary {
  names: Spellings;
  displayNames?: Spellings;
  types: Spellings;
  vertexType: Uint16Array;
}

export function vocabularyOf({ names, displayNames, types, vertexType }: NamedVertices): Vocabulary {
  return {
    names: spellingsOf(names),
    displayNames: displayNames && spellingsOf(displayNames),
    types: spellingsOf(types),
    vertexType,
  };
}

/** Writes spellings by their numbers. */
export class Speller {
  private readonly start: Uint32Array;
  private readonly view: DataView;

  constructor({ start, bytes }: Spellings) {
    this.start = start;
    this.view = viewOf(bytes);
  }

  isEmpty(text: number): boolean {
    return this.start[text + 1] - this.start[text] === 1;
  }

  cell(cells: Cells, text: number): void {
    cells.copy(this.view, this.start[text], this.start[text + 1]);
  }

  /** The cell goes on. */
  part(cells: Cells, text: number): void {
    cells.copy(this.view, this.start[text], this.start[text + 1] - 1);
  }
}
