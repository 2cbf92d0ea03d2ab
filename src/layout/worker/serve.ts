// The worker. It computes one global start; or it ticks freely, and sends positions whenever they are asked for.

import { runFor } from '../../steps.js';
import { unpackBodies, type MovingBodies } from '../bodies.js';
import type { Kernel } from '../kernel/kernel.js';
import { jsKernel } from '../kernel/repulsion-js.js';
import { createWasmKernel } from '../kernel/repulsion-wasm.js';
import { isDone, type AlphaState, type Schedule } from '../schedule.js';
import { Simulation, type Physics } from '../simulation.js';
import type { StartRequest } from '../start/global-start.js';
import { smoothedStart } from '../start/smooth.js';
import { buffersOf, copyMotion, type Command, type Snapshot, type StartReport } from './protocol.js';

/** Defined by the prelude of the worker's script. */
declare const forceTypes: Physics['forceTypes'];

const SLICE_MS = 8;
const REPORT_MS = 50;

let kernel: Kernel;
let simulation: Simulation;
let schedule: Schedule;
let alphaState: AlphaState;
let lockstep = false;
let sliceMs = SLICE_MS;
let serial = 0;
let transferred: MovingBodies | undefined;
let scheduled = false;

// A message to itself lets commands in between slices, without the 4 ms that nested timers wait.
let channel: MessageChannel;

function scheduleSlice(): void {
  if (!scheduled) channel.port2.postMessage(null);
  scheduled = true;
}

function runSlice(): void {
  scheduled = false;
  const runsFreely = (): boolean => (!lockstep || alphaState.warmup > 0) && !isDone(alphaState, schedule);
  if (!runsFreely() && transferred && !isDone(alphaState, schedule)) simulation.tick(alphaState, schedule);
  if (runsFreely()) runFor(simulation.ticks(alphaState, schedule, runsFreely), sliceMs);
  if (transferred) {
    copyMotion(simulation.bodies, transferred);
    const residual = schedule.adaptive && isDone(alphaState, schedule) ? simulation.measureResidual() : undefined;
    const snapshot: Snapshot = { serial, bodies: transferred, alphaState, residual, kernel: kernel.kind };
    postMessage(snapshot, { transfer: buffersOf(transferred) });
    transferred = undefined;
  }
  if (runsFreely()) scheduleSlice();
}

function runStart(request: StartRequest): void {
  const run = smoothedStart(request, kernel);
  for (let done; !done;) {
    const step = runFor(run, REPORT_MS);
    const state = step.done ? { progress: 1, result: step.value } : { progress: step.value };
    postMessage({ ...state, kernel: kernel.kind } satisfies StartReport);
    done = step.done;
  }
}

function handleCommand({ data: command }: MessageEvent<Command>): void {
  kernel ??= createWasmKernel(command.kernelBase64!) ?? jsKernel;
  if (command.start) return runStart(command.start);
  if (command.load) simulation = new Simulation(command.load.bodies, command.load.topology, kernel);
  if (command.load) sliceMs = command.sliceMs ?? SLICE_MS;
  if (command.edits || !(command.schedule?.adaptive ?? true)) sliceMs = SLICE_MS;
  if (command.edits) unpackBodies(command.edits, simulation.bodies);
  if (command.physics) simulation.physics = { ...command.physics, forceTypes };
  schedule = command.schedule ?? schedule;
  alphaState = command.alphaState ?? alphaState;
  lockstep = command.lockstep ?? lockstep;
  transferred = command.snapshot ?? transferred;
  serial = command.serial ?? serial;
  scheduleSlice();
}

/** Makes this thread the worker. */
export function serve(): void {
  channel = new MessageChannel();
  channel.port1.onmessage = runSlice;
  onmessage = handleCommand;
}
