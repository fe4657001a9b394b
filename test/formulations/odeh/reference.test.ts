import { matchesReference } from "../../support/reference.js";

const small = ["tiny", "small"];
matchesReference(
  "odeh",
  { exact: small, glpk: small, highs: small, jslp: ["tiny"], exhaustive: ["tiny"] },
  { below: 0.003, gap: 0.01 },
);
