import { awad } from "./awad/index.js";
import { kuoLiao } from "./kuo-liao/index.js";
import { odeh } from "./odeh/index.js";
import { odehRelay } from "./odeh/relay/index.js";
import { salem } from "./salem/index.js";

export const PROBLEMS = {
  "kuo-liao": kuoLiao,
  odeh,
  "odeh-relay": odehRelay,
  awad,
  salem,
} as const;
