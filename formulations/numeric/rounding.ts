/** The share of a limit that `evaluate` puts down to rounding. */
export const ROUNDING = 1e-9;

/** What the methods allow themselves: just inside ROUNDING, so that their own rounding cannot cross it. */
export const ALLOWANCE = 0.999e-9;

/** Whether `amount` is above `limit` by more than rounding. Two whole numbers are compared exactly. */
export function exceeds(amount: number, limit: number, slack = ROUNDING * Math.abs(limit)): boolean {
  return Number.isSafeInteger(amount) && Number.isSafeInteger(limit)
    ? amount > limit
    : !(amount - limit <= slack);
}

/** A number for a message: rounded, but whole numbers in full. */
export function show(value: number, digits = 10): string {
  return String(Number.isSafeInteger(value) ? value : Number(value.toPrecision(digits)));
}
