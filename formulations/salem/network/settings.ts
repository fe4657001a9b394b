import { z } from "zod";
import { MAX_RELAYS, MAX_SUBCHANNELS, MAX_USERS } from "../instance.js";

/** Table I of the paper. Lengths are in metres, times in seconds and levels in dB or dBm. */
export const TABLE = {
  cellRadius: 1000 / Math.sqrt(3),
  relayRadius: 0.65,
  closeIn: 35,
  basePower: 46,
  relayPower: 37,
  baseAntenna: 15,
  relayAntenna: 10,
  feederBeamwidth: Math.PI / 9,
  nlos: { slope: 35, shadowing: 8.9 },
  los: { slope: 23.5, shadowing: 4 },
  lossAtOneMetre: 38.4,
  ricianK: 10,
  carrier: 2.5e9,
  /** 20 to 90 km/h, in m/s. */
  speed: [20 / 3.6, 90 / 3.6],
  feederDoppler: 4,
  framePeriod: 2e-3,
  downlinkShare: 2 / 3,
  frameTime: 11 * 102.86e-6,
  subchannelWidth: 18 * 10937.5,
  bitErrorRate: 1e-3,
  noiseDensity: -174,
  packetBits: 188 * 8,
  pfs: { window: 5, subbands: 7, directRadius: 0.325 },
} as const;

/** Statistics come from the centre cell and its six neighbours. */
export const MEASURED_CELLS = 7;

export const networkParameters = z.strictObject({
  relays: z.int().min(0).max(MAX_RELAYS).default(6).describe("M, in each cell"),
  users: z.int().min(1).max(MAX_USERS).default(25).describe("K, in each cell"),
  subchannels: z.int().min(1).max(MAX_SUBCHANNELS).default(102).describe("N"),
  cells: z.literal([1, 7, 19]).default(19).describe("1, 7 or 19"),
  packetRate: z
    .number()
    .min(0)
    .max(100_000)
    .default(632)
    .describe("packets of 188 bytes a second, for each user"),
  closestRelays: z
    .int()
    .min(1)
    .max(MAX_RELAYS)
    .optional()
    .describe("N_cnst of constrained routing; open routing if not set"),
  maxEfficiency: z
    .number()
    .positive()
    .optional()
    .describe("a cap on spectral efficiency, in b/s/Hz; none if not set"),
  noiseFigureDb: z.number().min(0).max(100).default(7).describe("of every receiver"),
  feederGainDb: z
    .number()
    .min(0)
    .max(60)
    .default(17)
    .describe("of a relay's receiving antenna, toward its base station"),
  feederFloorDb: z
    .number()
    .min(0)
    .max(100)
    .default(20)
    .describe("how far that antenna's pattern falls at most"),
  losToAllBases: z
    .boolean()
    .default(false)
    .describe("whether relays also have a line of sight to other cells' base stations"),
  fadedInterferers: z
    .int()
    .min(0)
    .max(600)
    .default(12)
    .describe("a receiver's strongest interferers, which fade; the rest keep their mean"),
});

export type NetworkSettings = z.output<typeof networkParameters>;
