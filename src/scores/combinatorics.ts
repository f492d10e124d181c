// Hypergeometric probabilities, in logarithms.

export class Urn {
  private readonly logFactorial: Float64Array;

  constructor(private readonly population: number) {
    this.logFactorial = new Float64Array(population + 1);
    for (let count = 2; count <= population; count++)
      this.logFactorial[count] = this.logFactorial[count - 1] + Math.log(count);
  }

  /** That a random set of `drawn` holds exactly `shared` of a fixed set of `marked`. */
  exactly(shared: number, marked: number, drawn: number): number {
    const { population } = this;
    return Math.exp(
      this.logChoose(marked, shared) +
        this.logChoose(population - marked, drawn - shared) -
        this.logChoose(population, drawn),
    );
  }

  atLeast(shared: number, marked: number, drawn: number): number {
    let sum = 0;
    for (let count = Math.min(marked, drawn); count >= shared; count--) sum += this.exactly(count, marked, drawn);
    return Math.min(sum, 1);
  }

  private logChoose(from: number, count: number): number {
    return count > from
      ? -Infinity
      : this.logFactorial[from] - this.logFactorial[count] - this.logFactorial[from - count];
  }
}

export function tally<Key>(keys: Iterable<Key>): Map<Key, number> {
  const counts = new Map<Key, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}
