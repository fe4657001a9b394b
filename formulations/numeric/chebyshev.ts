/** Interpolation through the Chebyshev points of [low, high], in barycentric form. */
export class Chebyshev {
  readonly nodes: Float64Array;

  constructor(low: number, high: number, count: number) {
    this.nodes = new Float64Array(count).map(
      (_, j) => low + ((high - low) * (1 - Math.cos((Math.PI * j) / (count - 1)))) / 2,
    );
  }

  /** Writes the weights by which the values at the nodes add up to the value at x. */
  weightsAt(x: number, weights: Float64Array): void {
    const { nodes } = this;
    let total = 0;
    for (let j = 0; j < nodes.length; j++) {
      if (Math.abs(x - nodes[j]) < 1e-200) {
        weights.fill(0)[j] = 1;
        return;
      }
      weights[j] = ((j & 1 ? -1 : 1) * (j === 0 || j === nodes.length - 1 ? 0.5 : 1)) / (x - nodes[j]);
      total += weights[j];
    }
    for (let j = 0; j < nodes.length; j++) weights[j] /= total;
  }
}
