import type { Instance } from "../../src/index.js";
import { generate } from "../../src/index.js";

/** What `lagrangian` must reach at the papers' sizes. */
export interface Target {
  readonly label: string;
  readonly cases: readonly string[];
  readonly below: number;
  readonly gap: number;
  readonly seconds: number;
  /** A paper-size instance, with its users or subcarriers multiplied. */
  fresh(seed: number, times?: number): Instance;
}

const awad = (link: string): Target => ({
  label: `awad ${link}`,
  cases: [`awad-full-${link}`],
  ...{ below: 0.001, gap: 0.002, seconds: 0.1 },
  fresh: (seed, times = 1) =>
    generate("awad", { size: "paper", seed, set: { link, subcarriers: 512 * times } }),
});

const salem = (buffers: string): Target => ({
  label: `salem ${buffers}`,
  cases: [`salem-full-${buffers}`],
  ...{ below: 0.02, gap: 0.04, seconds: 0.1 },
  fresh: (seed, times = 1) =>
    generate("salem", {
      size: "paper",
      seed,
      set: { buffers, subchannels: 102 * times, packetRate: 632 * times },
    }),
});

export const TARGETS: readonly Target[] = [
  {
    label: "kuo-liao",
    cases: ["kuo-liao-full-mixed"],
    ...{ below: 1e-4, gap: 1e-3, seconds: 0.005 },
    fresh: (seed, times = 1) => generate("kuo-liao", { size: "paper", seed, set: { users: 200 * times } }),
  },
  {
    label: "odeh",
    cases: ["odeh-full-a", "odeh-full-b"],
    ...{ below: 0.003, gap: 0.01, seconds: 0.03 },
    fresh: (seed, times = 1) => generate("odeh", { size: "paper", seed, set: { subcarriers: 256 * times } }),
  },
  awad("downlink"),
  awad("uplink"),
  salem("strict"),
  salem("partial"),
];
