import { kuoLiao } from "./kuo-liao/index.js";

export const PROBLEMS = {
  "kuo-liao": kuoLiao,
} as const;
