import { matchesReference } from "../../support/reference.js";

const all = ["tiny", "small", "full"];
matchesReference(
  "kuo-liao",
  {
    exact: all,
    glpk: all,
    highs: all,
    jslp: ["tiny", "small"],
    exhaustive: ["tiny"],
  },
  { below: 1e-4, gap: 1e-3 },
);
