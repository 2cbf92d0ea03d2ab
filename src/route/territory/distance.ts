// The exact Euclidean distance transform of Felzenszwalb and Huttenlocher, which also tells the nearest seed.

export interface Nearest {
  /** By square, the squared distance to the nearest seed, and that seed's square. Infinity and −1 where there is no seed. */
  squared: Float32Array;
  seed: Int32Array;
}

/** By square, the row of the nearest seed in its column, or −1. */
function nearestRows(isSeed: Uint8Array, width: number): Int32Array {
  const rows = new Int32Array(isSeed.length);
  for (let at = 0; at < rows.length; at++)
    rows[at] = isSeed[at] ? (at / width) | 0 : at < width ? -1 : rows[at - width];
  for (let at = rows.length - width - 1; at >= 0; at--) {
    const below = rows[at + width];
    if (rows[at] < 0 || (below > rows[at] && below + rows[at] < 2 * ((at / width) | 0))) rows[at] = below;
  }
  return rows;
}

export function nearestSeeds(isSeed: Uint8Array, width: number): Nearest {
  const rows = nearestRows(isSeed, width);
  const squared = new Float32Array(isSeed.length).fill(Infinity);
  const seed = new Int32Array(isSeed.length).fill(-1);
  // The lower envelope of one parabola for each column: their columns, their heights, and from where each is the lowest.
  const [columns, heights, starts] = [new Int32Array(width), new Float64Array(width), new Float64Array(width)];
  for (let row = 0, first = 0; first < isSeed.length; row++, first += width) {
    let top = -1;
    for (let column = 0; column < width; column++) {
      if (rows[first + column] < 0) continue;
      const height = (rows[first + column] - row) * (rows[first + column] - row) + column * column;
      let start = -Infinity;
      for (; top >= 0; top--) {
        start = (height - heights[top]) / (2 * (column - columns[top]));
        if (start > starts[top]) break;
      }
      columns[++top] = column;
      heights[top] = height;
      starts[top] = top ? start : -Infinity;
    }
    for (let column = 0, at = 0; column < width && top >= 0; column++) {
      while (at < top && starts[at + 1] < column) at++;
      squared[first + column] = heights[at] + column * (column - 2 * columns[at]);
      seed[first + column] = rows[first + columns[at]] * width + columns[at];
    }
  }
  return { squared, seed };
}
