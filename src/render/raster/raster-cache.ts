import type { Frame, Scene } from '../scene.js';
import { RasterBuffers, Picture, type Run } from './picture.js';

/** How many milliseconds of a frame go into the next picture, by what else is going on. */
const BUDGET = { gesture: 6, change: 10, first: 14, rest: 24, nothingShown: 200 };
/** When nothing has changed for this long, only the picture of the present state is worth time. */
const REST_MS = 50;
/** From this many nodes and links on, a graph in motion is painted at half of a high pixel ratio. */
const DRAFT_SIZE = 20_000;

/** What a picture shows. */
interface Subject {
  styles: unknown[];
  moves: number;
  view: number[];
}

interface Kept {
  subject: Subject;
  picture: Picture;
}

/** A loop that sees one type of array is many times as fast as one that sees several. */
function sameBytes(...views: ArrayBufferView[]): boolean {
  const [a, b] = views.map((view) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  return i === a.length && i === b.length;
}

/** Whether two values, or two lists at any depth, are equal. */
function same(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (ArrayBuffer.isView(a) && ArrayBuffer.isView(b)) return sameBytes(a, b);
  const [first, second] = [a, b] as (ArrayLike<unknown> | undefined)[];
  if (typeof a !== 'object' || first?.length === undefined || first.length !== second?.length) return false;
  for (let i = 0; i < first.length; i++) if (first[i] !== second[i] && !same(first[i], second[i])) return false;
  return true;
}

/** All that the core layers read, with the graph first. Accessors that are read again mostly give the same. */
function stylesOf({ graph, nodes, links, theme, refined }: Scene, runs: Run[]): unknown[] {
  const { arrows } = links;
  const colors = [nodes, links, arrows].map((style) => [style?.color.css, style?.color.index]);
  const ofNodes = [nodes.look, nodes.visible, nodes.radius];
  const ofLinks = [links.visible, links.width, links.dash, links.curvature, links.rotation, links.custom?.modes];
  return [graph, runs, refined, theme.dark, ofNodes, colors, ofLinks, arrows?.length, arrows?.position, arrows?.grows];
}

/** Keeps a picture of the core layers. While the next is painted, over as many frames as it takes, the last stands in. */
export class RasterCache {
  #wanted?: Subject;
  #shown?: Kept;
  #next?: Kept;
  /** Held weakly, so that a graph at rest costs one bitmap and no more. */
  #materials?: WeakRef<RasterBuffers>;
  #changedAt = 0;
  #inMotion = false;
  #hasShown = false;
  #spent = 0;

  get picture(): Picture | undefined {
    return this.#shown?.picture;
  }

  /** That of the picture under way, or undefined when there is none. */
  get progress(): number | undefined {
    return this.#next?.picture.progress;
  }

  /** Begins a frame, and goes on with the picture under way. Returns whether the canvas needs painting. */
  advance(): boolean {
    this.#spent = 0;
    return !!this.#next && (this.#isOvertaken() || this.#work(this.#budget()));
  }

  /** Brings the picture as near to the frame's state as time allows. `inMotion`: more moves are about to come. */
  update(frame: Frame, runs: Run[], inMotion: boolean): void {
    const { scene, viewport, pixelRatio } = frame;
    const { graph } = scene;
    const ratio = inMotion && pixelRatio >= 2 && graph.nodeCount + graph.links.length >= DRAFT_SIZE ? 0.5 : 1;
    const view = [viewport.k, viewport.x, viewport.y, viewport.width, viewport.height, ratio * pixelRatio];
    const last = this.#wanted;
    const read = stylesOf(scene, runs);
    // Equal columns replace the old ones, so that the next frame need not compare their values again.
    const styles = last && same(read, last.styles) ? Object.assign(last.styles, read) : read;
    if (styles !== last?.styles || graph.moves !== last.moves || !same(view, last.view)) {
      this.#wanted = { styles, moves: graph.moves, view };
      this.#changedAt = performance.now();
    }
    // A layout that has stopped leaves no doubt that this state is the last.
    if (this.#inMotion && !inMotion) this.#changedAt = -Infinity;
    this.#inMotion = inMotion;
    const subject = this.#wanted!;
    const unusable = (kept: Kept): boolean => !same(kept.picture.runs, runs) || kept.subject.styles[0] !== graph;
    if (this.#shown && unusable(this.#shown)) this.#show(undefined);
    // Painters draw the present, and so must what lies between their strokes.
    const mustBeTrue = !!(scene.nodes.custom ?? scene.links.custom);
    if (this.#next && (mustBeTrue || unusable(this.#next) || this.#isOvertaken())) {
      this.#recycle(this.#next.picture);
      this.#next = undefined;
    }
    if (this.#shown?.subject === subject || this.#next) return;

    const materials = this.#materials?.deref() ?? new RasterBuffers();
    this.#materials = new WeakRef(materials);
    // A picture that reaches its sheet in its last step can use the one that is being shown.
    const sheets = runs.length === 1 && !scene.nodes.look ? this.picture?.sheets : undefined;
    this.#next = { subject, picture: new Picture(frame, runs, ratio * pixelRatio, materials, sheets) };
    const budget = mustBeTrue ? Infinity : this.#budget();
    // A frame that runs a little long is better than a second one that shows nothing new.
    if (!this.#work(budget) && this.progress! > 0.6) this.#work(1.7 * budget);
  }

  /** Frees the bitmaps. */
  clear(): void {
    this.#wanted = this.#shown = this.#next = this.#materials = undefined;
  }

  #isOvertaken(): boolean {
    return this.#next!.subject !== this.#wanted && this.#isAtRest();
  }

  #isAtRest(): boolean {
    return !this.#inMotion && performance.now() - this.#changedAt > REST_MS;
  }

  #budget(): number {
    const shown = this.#shown?.subject;
    const wanted = this.#wanted!;
    // A picture that has gone must be back at once, or it would flicker. Nobody misses the first one of a layout.
    if (!shown) return this.#inMotion && !this.#hasShown ? BUDGET.first : BUDGET.nothingShown;
    if (this.#isAtRest()) return BUDGET.rest;
    return shown.styles === wanted.styles && shown.moves === wanted.moves ? BUDGET.gesture : BUDGET.change;
  }

  #work(budget: number): boolean {
    const start = performance.now();
    const done = this.#next!.picture.paintUntil(start + budget - this.#spent);
    this.#spent += performance.now() - start;
    if (!done) return false;
    this.#hasShown = true;
    this.#show(this.#next);
    this.#next = undefined;
    return true;
  }

  #show(kept: Kept | undefined): void {
    const last = this.picture;
    this.#shown = kept;
    if (last) this.#recycle(last);
  }

  #recycle({ sheets }: Picture): void {
    if (sheets !== this.picture?.sheets) this.#materials?.deref()?.sheets.push(...sheets.splice(0));
  }
}
