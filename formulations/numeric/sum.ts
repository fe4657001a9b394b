/** Neumaier's compensated sum: the error does not grow with the number of terms. */
export class Sum {
  private rounded = 0;
  private lost = 0;

  add(term: number): void {
    const { rounded } = this;
    this.rounded += term;
    this.lost +=
      Math.abs(rounded) >= Math.abs(term) ? rounded - this.rounded + term : term - this.rounded + rounded;
  }

  get value(): number {
    return Number.isFinite(this.rounded) ? this.rounded + this.lost : this.rounded;
  }
}

export function sum(terms: ArrayLike<number>): number {
  const total = new Sum();
  for (let i = 0; i < terms.length; i++) total.add(terms[i]);
  return total.value;
}
