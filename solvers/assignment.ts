export const UNASSIGNED = -1;

/**
 * The rectangular assignment problem: pairs min(rows, columns) rows and columns, each at most once, at the
 * least total cost. `cost` is row-major, and Infinity forbids a pair. Returns each row's column, or null if no
 * such pairing exists. Shortest augmenting paths (the Hungarian method), in O(min² · max).
 */
export function assign(cost: Float64Array, rows: number, columns: number): Int32Array | null {
  const wide = rows <= columns;
  const [few, many] = wide ? [rows, columns] : [columns, rows];
  const [fewStride, manyStride] = wide ? [columns, 1] : [1, columns];
  // One buffer, since a scheduler calls this many times a frame.
  const buffer = new ArrayBuffer(8 * (few + 2 * many) + 4 * (few + 3 * many));
  const reals = new Float64Array(buffer, 0, few + 2 * many);
  const indices = new Int32Array(buffer, reals.byteLength).fill(UNASSIGNED);
  const [u, v, distance] = [
    reals.subarray(0, few),
    reals.subarray(few, few + many),
    reals.subarray(few + many),
  ];
  const [holder, via, settledBy] = [0, 1, 2].map((k) => indices.subarray(k * many, (k + 1) * many));
  const held = indices.subarray(3 * many);

  for (let root = 0; root < few; root++) {
    distance.fill(Infinity);
    let reached = 0;
    let end = UNASSIGNED;
    for (let i = root; i !== UNASSIGNED; i = holder[end]) {
      let nearest = Infinity;
      end = UNASSIGNED;
      for (let j = 0; j < many; j++) {
        if (settledBy[j] === root) continue;
        const through = reached + cost[i * fewStride + j * manyStride] - u[i] - v[j];
        if (through < distance[j]) {
          distance[j] = through;
          via[j] = i;
        }
        // Among equals a free one ends the path soonest, and leaves earlier rows where they are.
        if (
          distance[j] < nearest ||
          (distance[j] === nearest && end >= 0 && holder[end] >= 0 && holder[j] < 0)
        ) {
          nearest = distance[j];
          end = j;
        }
      }
      if (end === UNASSIGNED) return null;
      reached = nearest;
      settledBy[end] = root;
    }

    u[root] += reached;
    for (let i = 0; i < root; i++) {
      if (settledBy[held[i]] !== root) continue;
      u[i] += reached - distance[held[i]];
      v[held[i]] -= reached - distance[held[i]];
    }
    for (let j = end; j !== UNASSIGNED; ) {
      const i = via[j];
      holder[j] = i;
      [held[i], j] = [j, held[i]];
    }
  }
  return wide ? held : holder;
}
