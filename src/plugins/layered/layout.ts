// Runs the steps on the right thread, and carries the order and the place of one picture over to the next.

import source from 'inline-source:./steps/draw.ts';
import type { LiveNode } from '../../graph/types.js';
import type { LayoutControl, LayoutInput, LayoutResult } from '../../layout/contract.js';
import { runTask } from '../../layout/worker/task.js';
import { isHorizontal, pointOnScreen } from './direction.js';
import type { Measures } from './measures.js';
import drawDiagram from './steps/draw.js';
import type { Diagram, Drawing } from './steps/types.js';

/** From this many nodes and links on, the work is worth starting a worker. */
const WORKER_SIZE = 800;
/** Undoing a filter or a collapse brings an earlier picture back, as long as it is one of this many. */
const REMEMBERED = 4;

type Pair = [x: number, y: number];

interface Picture {
  drawing: Drawing;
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

export class LayeredLayout {
  /** By what they were drawn from, the latest last. */
  readonly #pictures = new Map<string, Picture>();
  #rankShifts = new WeakMap<LiveNode, number>();

  /** Null when the graph is too tangled. `ids` name its nodes. */
  async run(
    input: LayoutInput,
    ids: unknown[],
    measures: Measures,
    control: LayoutControl,
  ): Promise<LayoutResult | null> {
    const { direction, nodes } = input;
    const diagram = measures.diagram(direction, input.seed);
    const toGraph = (across: number, along: number): Pair =>
      pointOnScreen(across / measures.zoom, along / measures.zoom, direction);
    const centersOf = ({ x, y }: Drawing): Pair[] => nodes.map((_, i) => toGraph(x[i], y[i]));
    if (!input.incremental) this.#pictures.clear();
    const key = [ids.map(String), input.source, input.target, ...measures.lists].join(';');
    let picture = this.#pictures.get(key);
    if (!picture) {
      const drawing = await this.#draw(diagram, input, control);
      if (!drawing) return null;
      picture = { drawing, offset: offsetFor(centersOf(drawing), input) };
    }
    control.signal.throwIfAborted();
    this.#remember(key, picture, nodes);

    const { drawing, offset } = picture;
    const place = (across: number, along: number): Pair => {
      const [x, y] = toGraph(across, along);
      return [x + offset[0], y + offset[1]];
    };
    const centers = nodes.map((_, i) => place(drawing.x[i], drawing.y[i]));
    return {
      x: centers.map(([x]) => x),
      y: centers.map(([, y]) => y),
      routeType: 'bezier',
      routes: drawing.routes.map((points) =>
        Array.from({ length: points.length / 2 }, (_, i) => place(points[2 * i], points[2 * i + 1])),
      ),
      labelPositions: drawing.labels.map((label) => label && place(...label)),
    };
  }

  #draw(diagram: Diagram, input: LayoutInput, { signal, onProgress }: LayoutControl): Promise<Drawing | null> {
    if (input.incremental) {
      diagram.nodes.forEach((node, i) => {
        node.previousX = (isHorizontal(input.direction) ? input.y : input.x)[i];
        node.previousShift = this.#rankShifts.get(input.nodes[i]) ?? 0;
      });
    }
    // A progress bar that shows for a few frames would only flicker.
    if (input.nodeCount + input.links.length < WORKER_SIZE)
      return runTask({ run: drawDiagram }, diagram, { signal, onProgress() {} });
    onProgress(0);
    return runTask({ run: drawDiagram, source }, diagram, { signal, onProgress });
  }

  #remember(key: string, picture: Picture, nodes: readonly LiveNode[]): void {
    this.#pictures.delete(key);
    this.#pictures.set(key, picture);
    if (this.#pictures.size > REMEMBERED) this.#pictures.delete(this.#pictures.keys().next().value!);
    this.#rankShifts = new WeakMap(nodes.map((node, i) => [node, picture.drawing.rankShift[i]]));
  }
}
