/** Neumaier's compensated sum: the error does not grow with the number of terms. */
export function sum(terms: ArrayLike<number>): number {
  let total = 0;
  let lost = 0;
  for (let i = 0; i < terms.length; i++) {
    const next = total + terms[i];
    lost += Math.abs(total) >= Math.abs(terms[i]) ? total - next + terms[i] : terms[i] - next + total;
    total = next;
  }
  return Number.isFinite(total) ? total + lost : total;
}
