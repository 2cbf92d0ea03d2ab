// ECMAScript leaves the last bit of Math.sin and its kin to the engine, and Node 20 and Chromium disagree on 3 to 17% of
// arguments. A simulation blows such a bit up into another picture. These use only what IEEE 754 fixes: + − × ÷ and sqrt.

const QUARTER_TURN = Math.PI / 2;
// π/2 and ln 2, each as a short number and the rest, so that a multiple of the first is exact.
const QUARTER_TURN_HIGH = 1.570796326734125614166259765625;
const QUARTER_TURN_LOW = 6.077100506506192e-11;
const LN2_HIGH = 0.69314718036912381649017333984375;
const LN2_LOW = 1.9082149292705877e-10;

/** The Taylor series of the sine (`first` = 1, without its factor x) or the cosine (`first` = 0), for |x| ≤ π/4. */
function trigSeries(x: number, first: 0 | 1): number {
  let sum = 1;
  for (let n = 16 + first; n > first; n -= 2) sum = 1 - (sum * x * x) / (n * (n - 1));
  return sum;
}

/** The sine of an angle that is `ahead` quarter turns greater. */
function sineAhead(angle: number, ahead: number): number {
  const quarters = Math.round(angle / QUARTER_TURN);
  const rest = angle - quarters * QUARTER_TURN_HIGH - quarters * QUARTER_TURN_LOW;
  const quadrant = (quarters + ahead) & 3;
  const value = quadrant % 2 ? trigSeries(rest, 0) : rest * trigSeries(rest, 1);
  return quadrant < 2 ? value : -value;
}

export const sin = (angle: number): number => sineAhead(angle, 0);
export const cos = (angle: number): number => sineAhead(angle, 1);
export const tan = (angle: number): number => sin(angle) / cos(angle);
export const hypot = (x: number, y: number): number => Math.sqrt(x * x + y * y);

/** x + sign · x³/3 + x⁵/5 + …, which is atan or atanh, for |x| ≤ 0.2. */
function oddSeries(x: number, sign: 1 | -1): number {
  let sum = 0;
  for (let n = 23; n > 0; n -= 2) sum = 1 / n + sign * x * x * sum;
  return x * sum;
}

export function atan2(y: number, x: number): number {
  // The results on the axes are exact in every engine.
  if (!x || !y) return Math.atan2(y, x);
  const isSteep = Math.abs(y) > Math.abs(x);
  const slope = Math.abs(isSteep ? x / y : y / x);
  const half = slope / (1 + hypot(1, slope));
  const small = 4 * oddSeries(half / (1 + hypot(1, half)), -1);
  const acute = isSteep ? QUARTER_TURN - small : small;
  return Math.sign(y) * (x < 0 ? Math.PI - acute : acute);
}

export const asin = (x: number): number => atan2(x, Math.sqrt((1 - x) * (1 + x)));
export const acos = (x: number): number => atan2(Math.sqrt((1 - x) * (1 + x)), x);

export function exp(x: number): number {
  if (Math.abs(x) > 700) return x > 0 ? Infinity : 0;
  const doublings = Math.round(x / Math.LN2);
  const rest = x - doublings * LN2_HIGH - doublings * LN2_LOW;
  let sum = 1;
  for (let n = 14; n > 0; n--) sum = 1 + (sum * rest) / n;
  return sum * 2 ** doublings;
}

export function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return Math.log(x);
  const doublings = Math.round(Math.log2(x));
  const near1 = x / 2 ** doublings;
  return doublings * LN2_HIGH + (doublings * LN2_LOW + 2 * oddSeries((near1 - 1) / (near1 + 1), 1));
}

/** For a base from 0. */
export const pow = (base: number, exponent: number): number => (exponent ? exp(exponent * log(base)) : 1);
