import { countHard, type KuoLiaoInstance } from "../instance.js";

/** A curve this wide for the total is a straight line in doubles, and a wider one would overflow. */
const WIDEST = 1e60;
/** Below this slope a user can gain nothing that a double could add to an objective. */
const FLAT = 1e-300;

/**
 * The exponential and log users who can gain anything, in terms of the resource r:
 * U = slope·width·(1 − e^(−r/width)), or slope·width·ln(1 + r/width).
 */
export interface Curves {
  readonly user: Int32Array;
  /** u(0) = weight·q / scale. */
  readonly slope: Float64Array;
  /** scale / q. */
  readonly width: Float64Array;
  readonly isLog: Uint8Array;
}

export function curvesOf({ total, users }: KuoLiaoInstance): Curves {
  const most = users.length - countHard(users);
  const user = new Int32Array(most);
  const slope = new Float64Array(most);
  const width = new Float64Array(most);
  const isLog = new Uint8Array(most);
  let count = 0;
  for (let i = 0; i < users.length && total > 0; i++) {
    const { quality, utility } = users[i];
    if (utility.kind !== "exponential" && utility.kind !== "log") continue;
    slope[count] = (utility.weight / utility.scale) * quality;
    if (slope[count] < FLAT) continue;
    user[count] = i;
    width[count] = Math.min(utility.scale / quality, WIDEST * total);
    isLog[count++] = Number(utility.kind === "log");
  }
  return {
    user: user.subarray(0, count),
    slope: slope.subarray(0, count),
    width: width.subarray(0, count),
    isLog: isLog.subarray(0, count),
  };
}
