// The worker: it ticks freely, and sends positions whenever the main thread has asked for them.

import { unpackBodies } from '../bodies.js';
import type { MovingBodies } from '../kernel/kernel.js';
import { jsKernel } from '../kernel/repulsion-js.js';
import { createWasmKernel } from '../kernel/repulsion-wasm.js';
import { isDone, Simulation, type Heat, type Schedule } from '../simulation.js';
import { buffersOf, copyMotion, type Command, type Snapshot } from './protocol.js';

const SLICE_MS = 8;

let simulation: Simulation;
let schedule: Schedule;
let heat: Heat;
let lockstep = false;
let serial = 0;
let lent: MovingBodies | undefined;
let scheduled = false;

// A message to itself lets commands in between slices, without the 4 ms that nested timers wait.
const channel = new MessageChannel();
channel.port1.onmessage = runSlice;

function scheduleSlice(): void {
  if (!scheduled) channel.port2.postMessage(null);
  scheduled = true;
}

function runSlice(): void {
  scheduled = false;
  const runsFreely = (): boolean => (!lockstep || heat.warmup > 0) && !isDone(heat, schedule);
  const deadline = performance.now() + SLICE_MS;
  if (!runsFreely() && lent && !isDone(heat, schedule)) simulation.tick(heat, schedule);
  while (runsFreely() && performance.now() < deadline) simulation.tick(heat, schedule);
  if (lent) {
    copyMotion(simulation.bodies, lent);
    const snapshot: Snapshot = { serial, bodies: lent, heat, kernel: simulation.kernel.kind };
    postMessage(snapshot, { transfer: buffersOf(lent) });
    lent = undefined;
  }
  if (runsFreely()) scheduleSlice();
}

onmessage = ({ data: command }: MessageEvent<Command>) => {
  const { load } = command;
  if (load) simulation = new Simulation(load.bodies, load.topology, createWasmKernel(load.kernelBase64) ?? jsKernel);
  if (command.edits) unpackBodies(command.edits, simulation.bodies);
  simulation.forces = command.forces ?? simulation.forces;
  schedule = command.schedule ?? schedule;
  heat = command.heat ?? heat;
  lockstep = command.lockstep ?? lockstep;
  lent = command.snapshot ?? lent;
  serial = command.serial;
  scheduleSlice();
};
