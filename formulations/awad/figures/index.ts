import type { PaperFigure } from "../../figures/figure.js";
import { capped, uncapped } from "./downlink.js";
import { estimationError } from "./estimation.js";
import { subcarrierMap, uplinkPower, uplinkRates } from "./uplink.js";

export const figures: readonly PaperFigure[] = [
  estimationError,
  uncapped,
  capped,
  uplinkRates,
  subcarrierMap,
  uplinkPower,
];
