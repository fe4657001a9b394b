/** Jain's index (Σx)² / (n Σx²): 1 when all are equal, 1/n when one has all, and null when none has any. */
export function jainIndex(shares: readonly number[]): number | null {
  const largest = shares.reduce((most, share) => Math.max(most, share), 0);
  if (largest === 0) return null;
  const sum = shares.reduce((total, share) => total + share / largest, 0);
  return sum ** 2 / (shares.length * shares.reduce((total, share) => total + (share / largest) ** 2, 0));
}
