// AssemblyScript. kernel-js.ts is its twin, and kernel.ts explains the method.

/** Takes a line out of the band's list, or moves it down to `kept`. Returns the new `kept`. */
function carryOver(line: usize, kept: usize, edge: i32, stop: i32, bandEnd: i32): usize {
  const record = v128.load(line);
  v128.store(kept - 16, i32x4.replace_lane(record, 0, edge));
  return stop > bandEnd ? kept - 16 : kept;
}

export function addMono(first: usize, end: usize, band: usize, rowBytes: usize, bandStart: i32, bandEnd: i32): usize {
  let kept = end;
  for (let line = end; line > first;) {
    line -= 16;
    let edge = load<i32>(line);
    const rise = load<i32>(line, 4);
    const from = max(<i32>load<u16>(line, 8), bandStart);
    const stop = <i32>load<u16>(line, 10);
    const weight = <u64>load<u8>(line, 15);
    // Both cells are added to at once: the product moves a share of the weight from the low half to the high one.
    const whole = weight << 5;
    const shift = (weight << 32) - weight;
    const last = band + <usize>(min(stop, bandEnd) - bandStart) * rowBytes;
    for (let row = band + <usize>(from - bandStart) * rowBytes; row < last; row += rowBytes) {
      const at = row + ((<usize>(edge >>> 16)) << 2);
      store<u64>(at, load<u64>(at) + whole + shift * <u64>((edge >>> 11) & 31));
      edge += rise;
    }
    kept = carryOver(line, kept, edge, stop, bandEnd);
  }
  return kept;
}

export function addColored(
  first: usize,
  end: usize,
  band: usize,
  rowBytes: usize,
  bandStart: i32,
  bandEnd: i32,
): usize {
  let kept = end;
  for (let line = end; line > first;) {
    line -= 16;
    let edge = load<i32>(line);
    const rise = load<i32>(line, 4);
    const from = max(<i32>load<u16>(line, 8), bandStart);
    const stop = <i32>load<u16>(line, 10);
    const ink = load<u32>(line, 12);
    const unit = f32x4.mul(channels((ink & 0xffffff) | 0x1000000), f32x4.splat(<f32>(ink >>> 24)));
    const whole = f32x4.mul(unit, f32x4.splat(32));
    const last = band + <usize>(min(stop, bandEnd) - bandStart) * rowBytes;
    for (let row = band + <usize>(from - bandStart) * rowBytes; row < last; row += rowBytes) {
      const at = row + ((<usize>(edge >>> 16)) << 4);
      const far = f32x4.mul(unit, f32x4.convert_i32x4_s(i32x4.splat((edge >>> 11) & 31)));
      v128.store(at, f32x4.add(v128.load(at), f32x4.sub(whole, far)));
      v128.store(at, f32x4.add(v128.load(at, 16), far), 16);
      edge += rise;
    }
    kept = carryOver(line, kept, edge, stop, bandEnd);
  }
  return kept;
}

function channels(rgba: u32): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(rgba))));
}

/** Four cells of a band as floats. With a `mask` of ones, each also gets the cell before it. */
function spreadCells(cell: usize, mask: v128): v128 {
  return f32x4.convert_i32x4_u(i32x4.add(v128.load(cell), v128.and(v128.load(cell - 4), mask)));
}

/** The share that a stretched row takes from the first of its two rows in the band. */
function firstShare(u: i32): v128 {
  return f32x4.splat(0.75 - 0.5 * <f32>(u & 1));
}

function mix(first: v128, second: v128, share: v128): v128 {
  return f32x4.add(second, f32x4.mul(f32x4.sub(first, second), share));
}

/** Four cells of the row `u`. `column` is their address in the band's first row. */
function cellsAt(column: usize, rowBytes: usize, u: i32, mask: v128, stretch: i32): v128 {
  const cell = column + (u >> stretch) * rowBytes;
  const cells = spreadCells(cell, mask);
  return stretch ? mix(cells, spreadCells(cell + rowBytes, mask), firstShare(u)) : cells;
}

function spreadColor(cell: usize, mask: v128): v128 {
  return f32x4.add(v128.load(cell), v128.and(v128.load(cell - 16), mask));
}

function addFloats(at: usize, values: v128): void {
  v128.store(at, f32x4.add(v128.load(at), values));
}

// prettier-ignore
export function resolveMono(
  band: usize, rowBytes: usize, rows: i32, from: i32, to: i32, spread: i32, stretch: i32,
  density: usize, uBytes: usize, vBytes: usize,
): void {
  const mask = i32x4.splat(spread > 1 ? -1 : 0);
  if (vBytes == 4) {
    for (let u = 0; u < rows; u++) {
      for (let v = from; v < to; v += 4) {
        addFloats(density + u * uBytes + v * 4, cellsAt(band + v * 4, rowBytes, u, mask, stretch));
      }
    }
    return;
  }
  // The band's rows are the picture's columns, so blocks of 4×4 are transposed. Rows beyond `rows` hold zeros.
  for (let v = from; v < to; v += 4) {
    for (let u = 0; u < rows; u += 4) {
      const column = band + v * 4;
      const a = cellsAt(column, rowBytes, u, mask, stretch);
      const b = cellsAt(column, rowBytes, u + 1, mask, stretch);
      const c = cellsAt(column, rowBytes, u + 2, mask, stretch);
      const d = cellsAt(column, rowBytes, u + 3, mask, stretch);
      const lowAb = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
      const lowCd = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
      const highAb = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
      const highCd = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
      const at = density + v * vBytes + u * 4;
      addFloats(at, v128.shuffle<f32>(lowAb, lowCd, 0, 1, 4, 5));
      addFloats(at + vBytes, v128.shuffle<f32>(lowAb, lowCd, 2, 3, 6, 7));
      addFloats(at + 2 * vBytes, v128.shuffle<f32>(highAb, highCd, 0, 1, 4, 5));
      addFloats(at + 3 * vBytes, v128.shuffle<f32>(highAb, highCd, 2, 3, 6, 7));
    }
  }
}

// prettier-ignore
export function resolveColored(
  band: usize, rowBytes: usize, rows: i32, from: i32, to: i32, spread: i32, stretch: i32,
  density: usize, uBytes: usize, vBytes: usize, pixels: usize,
): void {
  const mask = i32x4.splat(spread > 1 ? -1 : 0);
  // The inner loop follows the picture's rows.
  const steep = vBytes == 4;
  const outer = steep ? rows : to - from;
  const inner = steep ? to - from : rows;
  for (let i = 0; i < outer; i++) {
    let at = from * vBytes + i * (steep ? uBytes : vBytes);
    for (let j = 0; j < inner; j++, at += 4) {
      const u = steep ? i : j;
      const cell = band + (u >> stretch) * rowBytes + (from + (steep ? j : i)) * 16;
      let sum = spreadColor(cell, mask);
      if (stretch) sum = mix(sum, spreadColor(cell + rowBytes, mask), firstShare(u));
      if (!v128.any_true(sum)) continue;
      const before = load<f32>(density + at);
      const total = before + f32x4.extract_lane(sum, 3);
      const mixed = f32x4.add(f32x4.mul(channels(load<u32>(pixels + at)), f32x4.splat(before)), sum);
      // Adding 2²³ rounds each channel into the lowest byte of its lane.
      const mean = f32x4.add(f32x4.div(mixed, f32x4.splat(total)), f32x4.splat(8388608));
      const bytes = i8x16.shuffle(mean, mean, 0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
      store<f32>(density + at, total);
      store<i32>(pixels + at, i32x4.extract_lane(bytes, 0) & 0xffffff);
    }
  }
}

export function applyInk(density: usize, pixels: usize, count: i32, table: usize, rgb: i32, keep: i32): void {
  for (let at: usize = 0; at < <usize>count * 4; at += 16) {
    if (!v128.any_true(v128.load(density + at))) continue;
    let alpha = i32x4.splat(load<u8>(table + (load<u32>(density + at) >>> 17)));
    alpha = i32x4.replace_lane(alpha, 1, load<u8>(table + (load<u32>(density + at, 4) >>> 17)));
    alpha = i32x4.replace_lane(alpha, 2, load<u8>(table + (load<u32>(density + at, 8) >>> 17)));
    alpha = i32x4.replace_lane(alpha, 3, load<u8>(table + (load<u32>(density + at, 12) >>> 17)));
    const color = v128.or(i32x4.splat(rgb), v128.and(v128.load(pixels + at), i32x4.splat(keep)));
    const isEmpty = i32x4.eq(alpha, i32x4.splat(0));
    v128.store(pixels + at, v128.andnot(v128.or(i32x4.shl(alpha, 24), color), isEmpty));
  }
}

/** Moves one channel of four pixels towards `value` by `share`, and leaves it at its place in the pixel. */
function mixChannel(under: v128, shift: i32, value: v128, share: v128): v128 {
  const old = f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(under, shift), i32x4.splat(255)));
  return i32x4.shl(toByte(f32x4.add(old, f32x4.mul(f32x4.sub(value, old), share))), shift);
}

function toByte(values: v128): v128 {
  return v128.and(f32x4.add(values, f32x4.splat(8388608)), i32x4.splat(255));
}

/** As `Raster.disc` without a hole, four pixels at a time. It leaves out the last columns, which lie in the border. */
export function fillDisc(pixels: usize, width: i32, height: i32, x: f32, y: f32, r: f32, rgb: i32, alpha: f32): void {
  const reach2 = r * r + r;
  const reach = sqrt(reach2) - 0.5;
  const left = <i32>max<f32>(x - reach, 0);
  const right = <i32>min<f32>(x + reach, <f32>(width - 4));
  const bottom = <i32>min<f32>(y + reach, <f32>(height - 1));
  const falloff = f32x4.splat(0.5 / r);
  const one = f32x4.splat(1);
  const red = f32x4.splat(<f32>(rgb & 255));
  const green = f32x4.splat(<f32>((rgb >> 8) & 255));
  const blue = f32x4.splat(<f32>(rgb >> 16));
  const firstDx = f32x4.add(f32x4.splat(<f32>left - x), f32x4(0.5, 1.5, 2.5, 3.5));
  for (let row = <i32>max<f32>(y - reach, 0); row <= bottom; row++) {
    const dy = <f32>row + 0.5 - y;
    const room = f32x4.splat(reach2 - dy * dy);
    let dx = firstDx;
    for (let column = left; column <= right; column += 4) {
      const at = pixels + 4 * (row * width + column);
      const coverage = f32x4.mul(f32x4.sub(room, f32x4.mul(dx, dx)), falloff);
      const over = f32x4.mul(f32x4.pmin(f32x4.pmax(coverage, f32x4.splat(0)), one), f32x4.splat(alpha));
      const under = v128.load(at);
      const underAlpha = f32x4.convert_i32x4_s(i32x4.shr_u(under, 24));
      const total = f32x4.add(over, f32x4.mul(underAlpha, f32x4.sub(one, f32x4.mul(over, f32x4.splat(1.0 / 255)))));
      const share = f32x4.div(over, f32x4.pmax(total, f32x4.splat(1e-6)));
      const redGreen = v128.or(mixChannel(under, 0, red, share), mixChannel(under, 8, green, share));
      v128.store(at, v128.or(redGreen, v128.or(mixChannel(under, 16, blue, share), i32x4.shl(toByte(total), 24))));
      dx = f32x4.add(dx, f32x4.splat(4));
    }
  }
}
