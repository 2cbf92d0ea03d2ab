// The twin of kernel.as.ts, for pages without WebAssembly. kernel.ts explains the method.

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- kernel.ts checks it against DensityKernel
export function createJsKernel(size: number) {
  const buffer = new ArrayBuffer(Math.ceil(size / 4) * 4);
  const bytes = new Uint8Array(buffer);
  const words = new Int32Array(buffer);
  const floats = new Float32Array(buffer);

  function add(colored: boolean, ...range: number[]): number {
    const [first, end, band, rowWords] = range.map((address) => address >> 2);
    const [bandStart, bandEnd] = range.slice(4);
    let kept = end;
    for (let line = end - 4; line >= first; line -= 4) {
      let edge = words[line];
      const rise = words[line + 1];
      const rows = words[line + 2];
      const ink = words[line + 3];
      const weight = ink >>> 24;
      const last = band + (Math.min(rows >>> 16, bandEnd) - bandStart) * rowWords;
      let row = band + Math.max((rows & 0xffff) - bandStart, 0) * rowWords;
      for (; row < last; row = (row + rowWords) | 0, edge = (edge + rise) | 0) {
        const far = Math.imul((edge >>> 11) & 31, weight);
        const near = (weight << 5) - far;
        if (colored) {
          const at = row + 4 * (edge >>> 16);
          for (let channel = 0; channel < 4; channel++) {
            const value = channel < 3 ? (ink >> (8 * channel)) & 255 : 1;
            floats[at + channel] += near * value;
            floats[at + 4 + channel] += far * value;
          }
        } else {
          words[row + (edge >>> 16)] += near;
          words[row + (edge >>> 16) + 1] += far;
        }
      }
      if (rows >>> 16 <= bandEnd) continue;
      kept -= 4;
      words[kept] = edge;
      words[kept + 1] = rise;
      words[kept + 2] = rows;
      words[kept + 3] = ink;
    }
    return kept * 4;
  }

  function resolve(colored: boolean, ...layout: number[]): void {
    const [band, rowBytes, rows, from, to, spread, stretch, density, uBytes, vBytes, pixels] = layout;
    const extra = spread - 1;
    const spreadAt = (cell: number): number =>
      colored ? floats[cell] + extra * floats[cell - 4] : (words[cell] >>> 0) + extra * (words[cell - 1] >>> 0);
    const valueAt = (cell: number, u: number): number =>
      stretch
        ? (spreadAt(cell) * (u & 1 ? 1 : 3) + spreadAt(cell + (rowBytes >> 2)) * (u & 1 ? 3 : 1)) / 4
        : spreadAt(cell);
    for (let v = from; v < to; v++) {
      for (let u = 0; u < rows; u++) {
        const cell = ((band + (u >> stretch) * rowBytes) >> 2) + (colored ? 4 * v : v);
        const sum = valueAt(colored ? cell + 3 : cell, u);
        if (!sum) continue;
        const at = u * uBytes + v * vBytes;
        const before = floats[(density + at) >> 2];
        floats[(density + at) >> 2] = before + sum;
        for (let channel = 0; colored && channel < 3; channel++) {
          const added = valueAt(cell + channel, u);
          bytes[pixels + at + channel] = (bytes[pixels + at + channel] * before + added) / (before + sum) + 0.5;
        }
      }
    }
  }

  return {
    buffer,
    addMono: add.bind(null, false),
    addColored: add.bind(null, true),
    resolveMono: resolve.bind(null, false),
    resolveColored: resolve.bind(null, true),
    applyInk(density: number, pixels: number, count: number, table: number, rgb: number, keep: number): void {
      for (let i = 0, from = density >> 2, to = pixels >> 2; i < count; i++) {
        const alpha = bytes[table + (words[from + i] >>> 17)];
        words[to + i] = alpha && (alpha << 24) | rgb | (words[to + i] & keep);
      }
    },
  };
}
