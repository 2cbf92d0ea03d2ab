import base64 from 'inline-wasm:./pair-forces.as.ts';
import { instantiate } from '../kernel/repulsion-wasm.js';
import { STRIDE, type Attraction, type PairKernel } from './pair-forces.js';

/** Links are copied into the module so many at a time. */
const BATCH = 4000;

interface Exports {
  memory: WebAssembly.Memory;
  reserve(count: number, batch: number): number;
  attract(count: number, batch: number, strength: number, width2: number, spring: number): void;
  buildTree(first: number, end: number): void;
  repel(near: number, far: number, theta2: number): void;
  separate(softGap: number, soft: number, hardGap: number, hard: number): void;
}

/** Fills the module's bodies in `order`, and clears its sums. */
function copyIn(bodies: Float32Array, order: Uint32Array, floats: Float32Array, integers: Int32Array): void {
  floats.fill(0, bodies.length, 2 * bodies.length);
  for (let i = 0; i < order.length; i++) {
    const from = STRIDE * order[i];
    floats[STRIDE * i] = bodies[from];
    floats[STRIDE * i + 1] = bodies[from + 1];
    floats[STRIDE * i + 2] = bodies[from + 2];
    integers[STRIDE * i + 3] = order[i];
    floats[bodies.length + from + 3] = bodies[from + 3];
  }
}

/** `address` is that of the module's places. */
function attract(wasm: Exports, address: number, bodies: Float32Array, attraction: Attraction): void {
  const { source, target, weight, strength, width, spring } = attraction;
  const floats = new Float32Array(wasm.memory.buffer, address);
  const integers = new Uint32Array(wasm.memory.buffer, address + bodies.byteLength);
  floats.set(bodies);
  for (let from = 0; from < source.length; from += BATCH) {
    integers.set(source.subarray(from, from + BATCH));
    integers.set(target.subarray(from, from + BATCH), BATCH);
    floats.set(weight.subarray(from, from + BATCH), bodies.length + 2 * BATCH);
    wasm.attract(Math.min(BATCH, source.length - from), BATCH, strength, width ** 2, spring);
  }
}

/** Null where WebAssembly cannot run. */
export function createWasmPairKernel(): PairKernel | null {
  const wasm = instantiate<Exports>(base64);
  if (!wasm) return null;
  return {
    kind: 'wasm',
    sum({ bodies, components: { order, start }, repulsionFor, contact, attraction, theta }) {
      const address = wasm.reserve(order.length, BATCH);
      copyIn(bodies, order, new Float32Array(wasm.memory.buffer, address), new Int32Array(wasm.memory.buffer, address));
      for (let c = 1; repulsionFor && c < start.length; c++) {
        const { near, far } = repulsionFor(start[c] - start[c - 1], c - 1);
        wasm.buildTree(start[c - 1], start[c]);
        wasm.repel(near, far, theta ** 2);
      }
      if (contact) {
        if (start.length !== 2 || !repulsionFor) wasm.buildTree(0, order.length);
        wasm.separate(contact.softGap, contact.soft, contact.hardGap, contact.hard);
      }
      if (attraction) attract(wasm, address + 2 * bodies.byteLength, bodies, attraction);
      return new Float32Array(wasm.memory.buffer, address + bodies.byteLength, bodies.length);
    },
  };
}
