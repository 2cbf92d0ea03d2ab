// Runs the steps on the right thread, and carries the order and the place of one picture over to the next.

import { GraphError } from '../../errors.js';
import { clamp } from '../../graph/math.js';
import { isPinned } from '../../graph/pins.js';
import type { LiveNode } from '../../graph/types.js';
import { OnDemand } from '../../on-demand.js';
import type { Layout, LayoutControl, LayoutInput, LayoutResult, LayoutRoom } from '../contract.js';
import { runTask } from '../worker/task.js';
import { diagramOf, hasRules, roomFor, sizesOf, sizeToFill } from './diagram.js';
import { pointOnScreen } from './direction.js';
import type { GroupMemory } from './nested/index.js';
import type { Pins } from './pinned.js';
import drawDiagram from './steps/draw.js';
import type { AnyDrawing, BuiltInLayout, Job, Loader } from './types.js';

/** From this many nodes and links on, the work is worth starting a worker. */
const WORKER_SIZE = 800;
/** Undoing a filter or a collapse brings an earlier picture back. They are kept up to this many nodes and links in all. */
const REMEMBERED_SIZE = 100_000;
const MIN_REMEMBERED = 4;
const MAX_REMEMBERED = 100;

const WORKER = new OnDemand('the layered worker', () => import('./layered-worker.js'));
/** The code that only a graph with groups needs. */
export const LAYERED_GROUPS = new OnDemand('layered groups', () => import('./nested/index.js'));
const RANKED = new OnDemand('ranks and ports', () => import('./ranked/index.js'));
const STACKED = new OnDemand('stacked leaves', () => import('./stacked/index.js'));
const PINNED = new OnDemand('pins in a diagram', () => import('./pinned.js'));

type Pair = [x: number, y: number];

interface Picture {
  drawing: AnyDrawing;
  /** Added to the drawing's points, in graph units. */
  offset: Pair;
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1];
}

/** Keeps most nodes of the previous picture as near to their places as it can. A first picture is centred. */
function offsetFor(points: Pair[], { x, y, incremental }: LayoutInput): Pair {
  const along = (before: Float64Array, axis: number): number => {
    const moves = incremental ? points.map((point, i) => before[i] - point[axis]).filter(Number.isFinite) : [];
    if (moves.length) return median(moves);
    const values = points.map((point) => point[axis]).sort((a, b) => a - b);
    return -(values[0] + values.at(-1)!) / 2;
  };
  return [along(x, 0), along(y, 1)];
}

async function runJob<Input>(
  { diagram, run, worker }: Job<Input, AnyDrawing>,
  size: number,
  { signal, onProgress }: LayoutControl,
): Promise<AnyDrawing | null> {
  // A progress bar that shows for a few frames would only flicker.
  if (size < WORKER_SIZE) return runTask({ run }, diagram, { signal, onProgress() {} });
  onProgress(0);
  // Without the worker's code, the work is done here, in slices.
  const source = (await worker.load().catch(() => undefined))?.default;
  return runTask({ run, source }, diagram, { signal, onProgress });
}

class LayeredLayout implements Layout {
  readonly name = 'layered';
  readonly dependencies = sizesOf;
  readonly roomFor = roomFor;
  /** By what they were drawn from, the last used last. */
  readonly #pictures = new Map<string, Picture>();
  /** Those of the last picture. */
  #rankShifts?: WeakMap<LiveNode, number>;
  #groups?: GroupMemory;
  #pins?: Pins;

  constructor(private readonly load: Loader) {}

  async run(input: LayoutInput, control: LayoutControl): Promise<LayoutResult> {
    const { nodes, idField } = input;
    // Groups may each have their own flow, so their drawing is on the screen's axes.
    const direction = input.groupTree.groups.length ? 'td' : input.direction;
    const room = roomFor(input);
    const toGraph = (across: number, along: number): Pair =>
      pointOnScreen(across / room.zoom, along / room.zoom, direction);
    const centersOf = ({ x, y }: AnyDrawing): Pair[] => nodes.map((_, i) => toGraph(x[i], y[i]));
    if (!input.incremental) {
      this.#pictures.clear();
      this.#rankShifts = this.#groups = this.#pins = undefined;
    }
    const key = [nodes.map((node) => String(node[idField])), input.source, input.target, ...sizesOf(input)].join(';');
    let picture = this.#pictures.get(key);
    if (!picture) {
      const drawing = await this.#draw(input, room, control);
      if (!drawing) {
        throw new GraphError(
          'layout-too-large',
          'The links and groups of this graph span too many ranks for the layered layout.',
        );
      }
      picture = { drawing, offset: offsetFor(centersOf(drawing), input) };
    }
    const pinned = nodes.some(isPinned) && (await this.load(PINNED));
    control.signal.throwIfAborted();
    if (pinned) this.#pins ??= new pinned.Pins(input);
    this.#remember(key, picture);
    const { drawing, offset } = picture;

    const place = (across: number, along: number): Pair => {
      const [x, y] = toGraph(across, along);
      return [x + offset[0], y + offset[1]];
    };
    const centers = nodes.map((_, i) => place(drawing.x[i], drawing.y[i]));
    this.#rankShifts = new WeakMap(nodes.map((node, i) => [node, drawing.rankShift[i]]));
    const result: LayoutResult = {
      x: centers.map(([x]) => x),
      y: centers.map(([, y]) => y),
      routeType: 'bezier',
      routes: drawing.routes.map((points) =>
        Array.from({ length: points.length / 2 }, (_, i) => place(points[2 * i], points[2 * i + 1])),
      ),
      labelPositions: drawing.labels.map((label) => label && place(...label)),
      ...this.#groups?.show(input, drawing, place),
      room,
      needsRouter: drawing.needsRouter,
    };
    return this.#pins?.makeRoom(input, result) ?? result;
  }

  #remember(key: string, picture: Picture): void {
    const pictures = this.#pictures;
    pictures.delete(key);
    pictures.set(key, picture);
    const sizeOf = ({ drawing }: Picture): number => drawing.x.length + drawing.routes.length;
    // The largest is the one with no filter, to which people return however long they have been away.
    const largest = [...pictures.values()].reduce((a, b) => (sizeOf(b) >= sizeOf(a) ? b : a));
    const capacity = clamp(REMEMBERED_SIZE / sizeOf(largest), MIN_REMEMBERED, MAX_REMEMBERED);
    for (const [oldKey, old] of pictures) if (pictures.size > capacity && old !== largest) pictures.delete(oldKey);
  }

  async #draw(input: LayoutInput, room: LayoutRoom, control: LayoutControl): Promise<AnyDrawing | null> {
    const size = input.nodeCount + input.links.length;
    if (!input.groupTree.groups.length) {
      const diagram = diagramOf(input, room, this.#rankShifts);
      const stacked = sizeToFill(input) && (await (await this.load(STACKED)).drawToFill(diagram, input, room, control));
      if (stacked) return stacked;
      const ranked = (hasRules(input) ?? input.boxes!.linkEnds) && (await this.load(RANKED));
      return runJob(
        ranked ? ranked.jobOf(diagram, input, room) : { diagram, run: drawDiagram, worker: WORKER },
        size,
        control,
      );
    }
    const { GroupMemory } = await this.load(LAYERED_GROUPS);
    return runJob((this.#groups ??= new GroupMemory()).jobOf(input, room, this.#rankShifts), size, control);
  }
}

/**
 * Draws a graph in ranks, with routed links, and with room for labels and groups. It remembers its last pictures.
 * `load` gets the code that only some graphs need.
 */
export function layeredLayout(load: Loader = (code) => code.load()): BuiltInLayout {
  return new LayeredLayout(load);
}
