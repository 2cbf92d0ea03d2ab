import wasmBase64 from 'inline-wasm:./repulsion.as.ts';
import type { Kernel } from './kernel.js';
import { jsKernel } from './repulsion-js.js';
import { createWasmKernel } from './repulsion-wasm.js';

export const kernelBase64: string = wasmBase64;

// Browsers allow few WebAssembly memories, and none ever shrinks. So there is one, which goes with its last user.
let shared: WeakRef<Kernel> | undefined;

/** The fastest kernel that runs on this thread. */
export function sharedKernel(): Kernel {
  const kernel = shared?.deref() ?? createWasmKernel(kernelBase64) ?? jsKernel;
  shared = new WeakRef(kernel);
  return kernel;
}
