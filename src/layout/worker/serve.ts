// The worker. It computes one global start; or it ticks freely, and sends positions whenever they are asked for.

import { unpackBodies, type MovingBodies } from '../bodies.js';
import type { Kernel } from '../kernel/kernel.js';
import { jsKernel } from '../kernel/repulsion-js.js';
import { createWasmKernel } from '../kernel/repulsion-wasm.js';
import { isDone, type Heat, type Schedule } from '../schedule.js';
import { Simulation } from '../simulation.js';
import { advance, globalStart, type StartRequest } from '../start/global-start.js';
import { buffersOf, copyMotion, type Command, type Snapshot, type StartReport } from './protocol.js';

const SLICE_MS = 8;
/** After a global start the ticks change little, and painting each step would take the processor from them. */
const FINISHING_SLICE_MS = 120;
const REPORT_MS = 50;

let kernel: Kernel;
let simulation: Simulation;
let schedule: Schedule;
let heat: Heat;
let lockstep = false;
let sliceMs = SLICE_MS;
let serial = 0;
let lent: MovingBodies | undefined;
let scheduled = false;

// A message to itself lets commands in between slices, without the 4 ms that nested timers wait.
let channel: MessageChannel;

function scheduleSlice(): void {
  if (!scheduled) channel.port2.postMessage(null);
  scheduled = true;
}

function runSlice(): void {
  scheduled = false;
  const runsFreely = (): boolean => (!lockstep || heat.warmup > 0) && !isDone(heat, schedule);
  const deadline = performance.now() + sliceMs;
  if (!runsFreely() && lent && !isDone(heat, schedule)) simulation.tick(heat, schedule);
  while (runsFreely() && performance.now() < deadline) simulation.tick(heat, schedule);
  if (lent) {
    copyMotion(simulation.bodies, lent);
    const residual = schedule.adaptive && isDone(heat, schedule) ? simulation.measureResidual() : undefined;
    const snapshot: Snapshot = { serial, bodies: lent, heat, residual, kernel: kernel.kind };
    postMessage(snapshot, { transfer: buffersOf(lent) });
    lent = undefined;
  }
  if (runsFreely()) scheduleSlice();
}

function runStart(request: StartRequest): void {
  sliceMs = FINISHING_SLICE_MS;
  const run = globalStart(request, kernel);
  for (let done; !done;) {
    const step = advance(run, REPORT_MS);
    const state = step.done ? { progress: 1, result: step.value } : { progress: step.value };
    postMessage({ ...state, kernel: kernel.kind } satisfies StartReport);
    done = step.done;
  }
}

function obey({ data: command }: MessageEvent<Command>): void {
  kernel ??= createWasmKernel(command.kernelBase64!) ?? jsKernel;
  if (command.start) return runStart(command.start);
  if (command.load) simulation = new Simulation(command.load.bodies, command.load.topology, kernel);
  if (command.edits || !(command.schedule?.adaptive ?? true)) sliceMs = SLICE_MS;
  if (command.edits) unpackBodies(command.edits, simulation.bodies);
  simulation.physics = command.physics ?? simulation.physics;
  schedule = command.schedule ?? schedule;
  heat = command.heat ?? heat;
  lockstep = command.lockstep ?? lockstep;
  lent = command.snapshot ?? lent;
  serial = command.serial ?? serial;
  scheduleSlice();
}

/** Makes this thread the worker. */
export function serve(): void {
  channel = new MessageChannel();
  channel.port1.onmessage = runSlice;
  onmessage = obey;
}
