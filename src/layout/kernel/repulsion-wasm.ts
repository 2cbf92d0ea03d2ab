import type { Kernel } from './kernel.js';

interface Exports {
  memory: WebAssembly.Memory;
  reserve(count: number): number;
  repel(count: number, theta2: number, distanceMin2: number, distanceMax2: number): void;
}

/** A module's exports. Null where WebAssembly or its SIMD is missing, or a Content-Security-Policy blocks it. */
export function instantiate<Module>(base64: string): Module | null {
  try {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Module;
  } catch {
    return null;
  }
}

export function createWasmKernel(base64: string): Kernel | null {
  const wasm = instantiate<Exports>(base64);
  if (!wasm) return null;
  return {
    kind: 'wasm',
    repel({ x, y, vx, vy }, { strength, theta, distanceMin, distanceMax }, alpha) {
      const count = x.length;
      const address = wasm.reserve(count);
      const floats = new Float32Array(wasm.memory.buffer, address);
      const integers = new Int32Array(wasm.memory.buffer, address);
      for (let i = 0; i < count; i++) {
        // Measured from one of the bodies, so that single precision also serves a graph far from the origin.
        floats[4 * i] = x[i] - x[0];
        floats[4 * i + 1] = y[i] - y[0];
        floats[4 * i + 2] = strength[i];
        integers[4 * i + 3] = i;
      }
      wasm.repel(count, theta ** 2, distanceMin ** 2, distanceMax ** 2);
      const forces = new Float32Array(wasm.memory.buffer, address + 16 * count);
      for (let i = 0; i < count; i++) {
        vx[i] += alpha * forces[2 * i];
        vy[i] += alpha * forces[2 * i + 1];
      }
    },
  };
}
