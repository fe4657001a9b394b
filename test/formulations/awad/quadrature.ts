/** e^(−z) I₀(z) = (1/π) ∫ e^(−2z sin²(θ/2)) dθ, by the midpoint rule where the integrand is not yet 0. */
function scaledI0(z) {
  const end = Math.min(Math.PI, 14 / Math.sqrt(z));
  let sum = 0;
  for (let k = 0.5; k < 48; k++) sum += Math.exp(-2 * z * Math.sin((k * end) / 96) ** 2);
  return (sum * end) / 48 / Math.PI;
}

/** ∫ ln(1 + power·x) f(x) dx over the density (3), in the amplitude √x/σ_ε, by the tanh-sinh rule. */
export function rateByDensity(power, estimate, errorVariance) {
  if (errorVariance === 0) return Math.log1p(power * estimate);
  const centre = Math.sqrt(estimate / errorVariance);
  const [low, high] = [Math.max(0, centre - 7), centre + 7];
  let sum = 0;
  for (let t = -3.2; t <= 3.2; t += 1 / 32) {
    const share = 1 / (1 + Math.exp(-Math.PI * Math.sinh(t)));
    const a = low + (high - low) * share;
    const density = 2 * a * Math.exp(-((a - centre) ** 2)) * scaledI0(2 * a * centre);
    sum += Math.log1p(power * errorVariance * a * a) * density * Math.PI * Math.cosh(t) * share * (1 - share);
  }
  return (sum * (high - low)) / 32;
}
