import { clamp } from '../../graph/math.js';
import type { Frame, Scene } from '../../style/scene.js';
import { Picture, RasterBuffers, type Run } from './picture.js';
import { hasPainters, sizeOf } from './thresholds.js';

/** How many milliseconds of a frame go into the next picture, by what else is going on. */
const BUDGET = { gesture: 6, change: 10, first: 14, rest: 40, nothingShown: 60 };
/** By how much a picture that is nearly done may overrun: a share of the budget, and at most so many milliseconds. */
const OVERRUN = { share: 0.7, most: 12 };
/** A frame that comes this late has missed the display's. A gesture's budget then halves, down to the least, and grows back by a step in each frame. */
const PACE = { lateMs: 25, least: 1.5, step: 0.15 };
/** When nothing has changed for this long, only the picture of the present state is worth time. */
const REST_MS = 50;
/** Changes that are less far apart belong together. */
const SERIES_MS = 150;
/** From this many nodes and links on, a graph in motion is painted as a draft: from a sample of dense links, and at half of a high pixel ratio. */
const DRAFT_SIZE = 20_000;
/** From this many links on, a draft is shown while the exact picture is made. */
const PROGRESSIVE_LINKS = 200_000;

/** What a picture shows. */
interface Subject {
  styles: unknown[];
  moves: number;
  view: number[];
}

interface Entry {
  subject: Subject;
  picture: Picture;
  isDraft: boolean;
}

/** Compares by words where it can. A loop that sees one type of array is many times as fast as one that sees several. */
function sameBytes(a: ArrayBufferView, b: ArrayBufferView): boolean {
  if (a.byteLength !== b.byteLength) return false;
  const count = (a.byteOffset | b.byteOffset) % 4 ? 0 : a.byteLength >> 2;
  const [wordsA, wordsB] = [a, b].map((view) => new Int32Array(view.buffer, count && view.byteOffset, count));
  for (let i = 0; i < count; i++) if (wordsA[i] !== wordsB[i]) return false;
  const [bytesA, bytesB] = [a, b].map((view) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
  for (let i = 4 * count; i < bytesA.length; i++) if (bytesA[i] !== bytesB[i]) return false;
  return true;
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

/** Whether two subjects differ at most in their styles. */
function samePlaces(a: Subject, b: Subject): boolean {
  return a.moves === b.moves && same(a.view, b.view);
}

/** All that the core layers read, with the graph first. Accessors that are read again mostly give the same. */
function stylesOf({ graph, nodes, links, theme }: Scene, runs: Run[]): unknown[] {
  const { arrows } = links;
  const colors = [nodes, links, arrows].map((style) => [style?.color.css, style?.color.index]);
  const ofNodes = [nodes.look, nodes.visible, nodes.radius];
  const ofLinks = [links.visible, links.width, links.dash, links.custom?.modes, links.color.inherited];
  const ofPaths = [links.curvature, links.rotation, links.routes];
  return [graph, runs, theme.dark, ofNodes, colors, ofLinks, ofPaths, arrows?.length, arrows?.position, arrows?.grows];
}

/** Caches the rendered nodes and links. Shows the previous bitmap until the next one is complete. */
export class RasterCache {
  #wanted?: Subject;
  #shown?: Entry;
  #next?: Entry;
  /** Held weakly, so that a graph at rest costs one bitmap and no more. */
  #buffers?: WeakRef<RasterBuffers>;
  #changedAt = 0;
  #followsAnother = false;
  #inMotion = false;
  #hasShown = false;
  #spent = 0;
  #gestureBudget = BUDGET.gesture;
  #advancedAt = -Infinity;
  /** The pixel ratio of the screen when the picture in progress was begun. */
  #fullRatio = 1;

  get picture(): Picture | undefined {
    return this.#shown?.picture;
  }

  /** That of the picture in progress, or undefined when there is none. */
  get progress(): number | undefined {
    return this.#next?.picture.progress;
  }

  /** Begins a frame, and continues the picture in progress. Returns whether the canvas needs painting. */
  advance(): boolean {
    this.#spent = 0;
    this.#keepPace();
    return !!this.#next && (this.#isOvertaken() || this.#work(this.#budget()));
  }

  /** Brings the picture as near to the frame's state as time allows. `inMotion`: more moves are about to come. */
  update(frame: Frame, runs: Run[], inMotion: boolean): void {
    const { scene, viewport, pixelRatio } = frame;
    const { graph } = scene;
    const view = [viewport.k, viewport.x, viewport.y, viewport.width, viewport.height, pixelRatio];
    const last = this.#wanted;
    const read = stylesOf(scene, runs);
    // Equal columns replace the old ones, so that the next frame need not compare their values again.
    const styles = last && same(read, last.styles) ? Object.assign(last.styles, read) : read;
    if (styles !== last?.styles || graph.moves !== last.moves || !same(view, last.view)) {
      this.#wanted = { styles, moves: graph.moves, view };
      this.#followsAnother = performance.now() - this.#changedAt < SERIES_MS;
      this.#changedAt = performance.now();
    }
    // A layout that has stopped leaves no doubt that this state is the last.
    const hasStopped = this.#inMotion && !inMotion;
    if (hasStopped) this.#changedAt = -Infinity;
    this.#inMotion = inMotion;
    const subject = this.#wanted!;
    const unusable = (entry: Entry): boolean => !same(entry.picture.runs, runs) || entry.subject.styles[0] !== graph;
    if (this.#shown && unusable(this.#shown)) this.#show(undefined);
    // Painters draw the present, and so must what lies between their strokes.
    const mustBeCurrent = hasPainters(scene);
    const next = this.#next;
    // A draft of the present view is worth more than the exact picture of an earlier one.
    const isProgressive = graph.links.length >= PROGRESSIVE_LINKS && !mustBeCurrent;
    const isOutdated = isProgressive && next && !next.isDraft && !samePlaces(next.subject, subject);
    if (next && (mustBeCurrent || isOutdated || unusable(next) || this.#isOvertaken())) {
      this.#recycle(next.picture);
      this.#next = undefined;
    }

    // Once round for a draft, and again to begin the exact picture if the draft is done in this frame.
    while (!this.#next) {
      const shown = this.#shown;
      // A layout's last moves are small, so the picture before them is as good as a draft.
      const wantsDraft = inMotion
        ? sizeOf(graph) >= DRAFT_SIZE
        : isProgressive && !(shown && (hasStopped || samePlaces(shown.subject, subject)));
      if (shown?.subject === subject && (wantsDraft || !shown.isDraft)) return;
      this.#begin(frame, runs, wantsDraft);
      const budget = mustBeCurrent ? Infinity : this.#budget();
      // A frame that runs a little long is better than a second one that shows nothing new.
      if (!this.#work(budget) && this.progress! > 0.6)
        this.#work(budget + Math.min(OVERRUN.share * budget, OVERRUN.most));
    }
  }

  /** Frees the bitmaps. */
  clear(): void {
    this.#wanted = this.#shown = this.#next = this.#buffers = undefined;
  }

  #begin(frame: Frame, runs: Run[], isDraft: boolean): void {
    const buffers = this.#buffers?.deref() ?? new RasterBuffers();
    this.#buffers = new WeakRef(buffers);
    const pixelRatio = frame.pixelRatio / (isDraft && frame.pixelRatio >= 2 ? 2 : 1);
    // A picture that reaches its sheet in its last step can use the one that is being shown.
    const sheets = runs.length === 1 && !frame.scene.nodes.look ? this.picture?.sheets : undefined;
    const picture = new Picture(frame, runs, { pixelRatio, sampled: isDraft }, buffers, sheets);
    this.#next = { subject: this.#wanted!, picture, isDraft };
    this.#fullRatio = frame.pixelRatio;
  }

  /** The other layers' share of a frame cannot be measured, since the browser draws them later. */
  #keepPace(): void {
    const now = performance.now();
    const wanted = now - this.#advancedAt > PACE.lateMs ? this.#gestureBudget / 2 : this.#gestureBudget + PACE.step;
    this.#gestureBudget = clamp(wanted, PACE.least, BUDGET.gesture);
    this.#advancedAt = now;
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
    if (shown.moves !== wanted.moves) return BUDGET.change;
    // Styles that change again and again follow a gesture, such as the drag of a range. A single change is drawn at once.
    const isSingle = shown.styles !== wanted.styles && !this.#followsAnother && samePlaces(shown, wanted);
    return isSingle ? BUDGET.rest : this.#gestureBudget;
  }

  #work(budget: number): boolean {
    const start = performance.now();
    const done = this.#next!.picture.paintFor(budget - this.#spent);
    this.#spent += performance.now() - start;
    if (!done) return false;
    this.#hasShown = true;
    const { picture } = this.#next!;
    this.#next!.isDraft = picture.isSample || picture.pixelRatio < this.#fullRatio;
    this.#show(this.#next);
    this.#next = undefined;
    return true;
  }

  #show(entry: Entry | undefined): void {
    const last = this.picture;
    this.#shown = entry;
    if (last) this.#recycle(last);
  }

  #recycle({ sheets }: Picture): void {
    if (sheets !== this.picture?.sheets) this.#buffers?.deref()?.sheets.push(...sheets.splice(0));
  }
}
