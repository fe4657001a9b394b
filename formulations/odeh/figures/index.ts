import type { PaperFigure } from "../../figures/figure.js";
import { relayChoice } from "./relay.js";
import { fairnessBySubscribers, outageBySnr, rateByInterferers, rateBySnr } from "./schedulers.js";
import { partialCsi, waterFilling } from "./variants.js";

export const relayFigures: readonly PaperFigure[] = [relayChoice];
export const figures: readonly PaperFigure[] = [
  rateBySnr,
  outageBySnr,
  rateByInterferers,
  fairnessBySubscribers,
  waterFilling,
  partialCsi,
];
