/** Changes `values` to the nearest rising sequence, in weighted least squares, by pooling neighbours out of order. */
export function isotonicRegression(values: Float64Array | number[], weights: ArrayLike<number>): void {
  const pools: { first: number; sum: number; weight: number }[] = [];
  for (let i = 0; i < values.length; i++) {
    const pool = { first: i, sum: values[i] * weights[i], weight: weights[i] };
    for (let last; (last = pools[pools.length - 1]) && last.sum / last.weight > pool.sum / pool.weight; pools.pop()) {
      pool.first = last.first;
      pool.sum += last.sum;
      pool.weight += last.weight;
    }
    pools.push(pool);
  }
  pools.forEach(({ first, sum, weight }, i) => values.fill(sum / weight, first, pools[i + 1]?.first));
}
