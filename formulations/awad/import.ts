import type { Importers } from "../importers.js";
import { show } from "../numeric/rounding.js";
import { MAX_LEVELS, MAX_OPTIONS, MAX_SUBSCRIBERS } from "./instance.js";
import { MAX_RATE } from "./rate/expected-rate.js";

const RATE_STEP = 0.5;
const FEWEST_LEVELS = 8;
/** Below this SNR at even power, hardly a level can be paid for. */
const FAINT_DB = -10;

/** By default the gains are SNRs at an even share of the power, known exactly, for equal subscribers with no cap. */
export const channel: Importers["channel"] = {
  mostUsers: MAX_SUBSCRIBERS,
  mostEntries: MAX_OPTIONS / 8,
  fields: [
    "noise",
    "snrGap",
    "power",
    "rateStep",
    "rateLevels",
    "errorVariance",
    "weight",
    "alpha",
    "classOf",
    "classCap",
  ],
  draft(gain, set) {
    const [S, N] = [gain.length, gain[0].length];
    const { noise = 1, snrGap = 1, power = N, rateStep = RATE_STEP, classCap = [null] } = set;
    const forEach = (value: unknown): unknown =>
      typeof value === "number" ? new Array(S).fill(value) : value;
    const budget = [power].flat().reduce((total: number, each) => total + Number(each), 0);
    const peaks = gain.map(
      (row) =>
        (row.reduce((most, each) => Math.max(most, each)) * budget) / N / Number(noise) / Number(snrGap),
    );
    // One level above what the strongest entry carries at even power, so that the top level does not bind.
    const enough = Math.max(FEWEST_LEVELS, 1 + Math.ceil(Math.log1p(Math.max(...peaks)) / Number(rateStep)));
    const levels = Math.floor(
      Math.min(enough, MAX_LEVELS, MAX_OPTIONS / (S * N), MAX_RATE / Number(rateStep)),
    );
    const instance = {
      problem: "awad",
      version: 1,
      noise,
      snrGap,
      power,
      rateStep,
      rateLevels: Math.max(1, levels || 1),
      ...set,
      errorVariance: forEach(set.errorVariance ?? 0),
      weight: forEach(set.weight ?? 1),
      classOf: forEach(set.classOf ?? 0),
      classCap: Array.isArray(classCap) ? classCap : [classCap],
      gain,
    };
    const presets = (["noise", "snrGap", "power", "rateStep", "rateLevels"] as const).filter(
      (name) => set[name] === undefined,
    );
    const weakestDb = 10 * Math.log10(Math.min(...peaks));
    const notes = [
      presets.length > 0 &&
        `filled in ${presets.map((name) => `${name}=${instance[name]}`).join(", ")}; --set changes them`,
      S > N && `there are more users than subcarriers, so some user must go without; is --transpose missing?`,
      weakestDb < FAINT_DB &&
        `the weakest user's best subcarrier has an SNR of ${show(weakestDb, 3)} dB; if the gains are not SNRs, --set noise and power`,
    ];
    return { instance, notes: notes.filter((note) => note !== false) };
  },
};
