import type { Routes } from "./routes.js";

/** A count that shows (6) out of reach, if there is one. */
export function quotaFault({ M, K, N, mu, strict, first, held, bits }: Routes): string | undefined {
  if ((M + 1) * mu > N) return `${M + 1} nodes cannot each have μ = ${mu} of ${N} subchannels`;
  for (let node = M; node >= 0; node--) {
    if (mu > 0 && first[node * K] === first[(node + 1) * K])
      return `no user may use relay ${node}, so it cannot have μ = ${mu} subchannels`;
  }
  for (const node of strict ? [...Array(M + 1).keys()].map((m) => (m + 1) % (M + 1)) : []) {
    // A buffer fills the most subchannels with its slowest links.
    let filled = 0;
    for (let buffer = node * K; buffer < (node + 1) * K && filled < mu; buffer++) {
      let left = held[buffer];
      for (const offered of bits.slice(first[buffer] * N, first[buffer + 1] * N).sort()) {
        left -= offered;
        if (left < 0) break;
        filled++;
      }
    }
    if (filled >= mu) continue;
    const counts = `can fill at most ${filled} of μ = ${mu}`;
    return node === 0
      ? `the BILP is infeasible because the base station's buffers ${counts} subchannels`
      : `the BILP is infeasible when a relay's buffers cannot fill μ subchannels, as in every first frame; those of relay ${node} ${counts}`;
  }
  return undefined;
}
