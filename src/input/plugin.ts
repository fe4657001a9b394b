import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Claim } from "../../formulations/claim.js";
import { checkClaim } from "../verify/verify.js";
import { InputError } from "./error.js";

/** The claims of a user's JavaScript module, which exports them as `claims`. Loading it runs it. */
export async function loadClaims(file: string): Promise<Claim[]> {
  if (!existsSync(file)) throw new InputError(`${file}: no such file`);
  const plugin = await import(pathToFileURL(file).href).catch((error) => {
    const cause =
      error?.code === "ERR_UNKNOWN_FILE_EXTENSION" ? "a plug-in must be JavaScript" : String(error);
    throw new InputError(`${file}: cannot be loaded: ${cause}`);
  });
  const claims: unknown = plugin.claims ?? plugin.default?.claims;
  if (!Array.isArray(claims)) throw new InputError(`${file}: must export a list named claims`);
  return claims.map((claim, at) => {
    try {
      return checkClaim(claim);
    } catch (error) {
      throw InputError.at(`${file}: claims[${at}]`, error);
    }
  });
}
