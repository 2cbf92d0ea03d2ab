// AssemblyScript: what the kernels that build a quadtree have in common. A body is four 32-bit values, x and y first.

export function ensureMemory(end: usize): void {
  const missing = <i32>(end >> 16) + 1 - memory.size();
  if (missing > 0 && memory.grow(missing) < 0) unreachable();
}

/** Moves the bodies that lie below `middle` on an axis (byte 0 or 4) to the front, and returns where the others start. */
export function partition(first: usize, end: usize, axis: usize, middle: f32): usize {
  let split = first;
  for (let at = first; at < end; at += 16) {
    const body = v128.load(at);
    const isLow = load<f32>(at + axis) < middle;
    v128.store(at, v128.load(split));
    v128.store(split, body);
    split += (<usize>isLow) << 4;
  }
  return split;
}

export function sumLanes(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, f32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}
