import type { Frame, Viewport } from '../../plugin.js';
import type { Crowd } from './crowd.js';
import type { Label, LabelSet } from './label-set.js';
import { fill, gapFor, MARGIN, MIN_GAP, regionOf, touches, withoutOverlaps, type FillRules } from './placement.js';

/** While things move, new labels are looked for this often. After as long without a change, they have come to rest. */
const SEARCH_MS = 180;
/** A label that was dropped during motion stays hidden this long, so that it does not flicker. */
const HIDDEN_MS = 1500;
/** While nodes move, a new label needs this many more pixels of room, so that it does not have to leave at once. */
const MOVING_GAP = 8;

interface ViewState {
  k: number;
  x: number;
  y: number;
  width: number;
  height: number;
  moves: number;
}

function viewStateOf({ scene }: LabelSet, { k, x, y, width, height }: Viewport): ViewState {
  return { k, x, y, width, height, moves: scene.graph.moves };
}

function isSame(a: ViewState, b: ViewState): boolean {
  return (Object.keys(a) as (keyof ViewState)[]).every((name) => a[name] === b[name]);
}

/** Whether the view `now` shows nothing that lay more than `margin` pixels outside the view `before`. */
function staysWithin(now: ViewState, before: ViewState, margin: number): boolean {
  const shrink = before.k / now.k;
  return (
    Math.abs(now.x - before.x) * before.k + (now.width * shrink - before.width) / 2 <= margin &&
    Math.abs(now.y - before.y) * before.k + (now.height * shrink - before.height) / 2 <= margin
  );
}

/**
 * Keeps a choice of labels steady over time. A label in view stays until it runs into a more important one; newcomers
 * only take free room. Once moved nodes have come to rest, the choice is made afresh, so that rank alone decides it.
 */
export class Placer {
  /** By rank. */
  shown: Label[] = [];
  /** Whether `update` has more to do in later frames, even if nothing changes. */
  pending = false;
  #labels?: LabelSet;
  #order?: Uint32Array;
  #last?: ViewState;
  #searched?: ViewState;
  #changedAt = -Infinity;
  #searchedAt = -Infinity;
  #needsFreshChoice = false;
  readonly #droppedAt = new Map<Label['item'], number>();

  /** Has the next update look for labels that have room now. */
  search(): void {
    this.pending = this.#needsFreshChoice = true;
  }

  /** The present choice, if it was made for just these labels and this view. */
  shownIn(labels: LabelSet, viewport: Viewport): Label[] | undefined {
    return labels === this.#labels && isSame(viewStateOf(labels, viewport), this.#last!) ? this.shown : undefined;
  }

  /** `order` holds the ids to choose from, by rank. */
  update(
    labels: LabelSet,
    order: Uint32Array,
    { viewport, time }: Pick<Frame, 'viewport' | 'time'>,
    layoutRuns: boolean,
    rules?: FillRules,
  ): void {
    const { k } = viewport;
    const now = viewStateOf(labels, viewport);
    const last = this.#last ?? now;
    const moved = now.moves !== last.moves;
    const reranked = order !== this.#order;
    // A new scene alone does not count as motion, because `compat` makes one on every frame.
    const inMotion = reranked || !isSame(now, last);
    const changed = inMotion || labels !== this.#labels;
    [this.#labels, this.#order, this.#last] = [labels, order, now];
    if (!changed && !this.pending) return;
    if (inMotion) this.#changedAt = time;
    this.#needsFreshChoice ||= moved || reranked;

    const gap = gapFor(labels, order.length, k);
    const atRest = !layoutRuns && time - this.#changedAt >= SEARCH_MS;
    const jumped = !layoutRuns && (reranked || !staysWithin(now, last, MARGIN));
    if (!this.#searched || jumped || (atRest && this.#needsFreshChoice)) {
      this.#needsFreshChoice = false;
      return this.#found(fill(labels, order, viewport, gap, rules), time, false);
    }

    if (changed) this.#follow(labels, k, gap, time, rules?.crowd);
    this.pending = true;
    const searched = this.#searched;
    if (!atRest && time - this.#searchedAt < SEARCH_MS && staysWithin(now, searched, MARGIN / 3)) return;

    // Out of sight nothing can flicker, so there the more important label may still take over.
    const view = regionOf(viewport, 0);
    const kept = this.shown.filter((label) => touches(label, view));
    const nodesMove = !atRest && (layoutRuns || now.moves !== searched.moves);
    const zoomsOut = !atRest && !nodesMove && k < searched.k;
    const admits = (label: Label): boolean =>
      atRest || !touches(label, view) || (!zoomsOut && !this.#droppedAt.has(label.item));
    this.#found(
      fill(labels, order, viewport, gap + (nodesMove ? MOVING_GAP : 0), { ...rules, kept, admits }),
      time,
      !atRest,
    );
  }

  /** Moves the shown labels with their nodes and links, and drops those that come too near a more important one. */
  #follow(labels: LabelSet, zoom: number, gap: number, time: number, crowd?: Crowd): void {
    const { place } = labels.ranking;
    const moved = this.shown.flatMap(({ item, side, isAmid }) => {
      const label = labels.label(labels.idOf(item), zoom, side, MOVING_GAP);
      return label ? { ...label, isAmid } : [];
    });
    moved.sort((a, b) => place[a.id] - place[b.id]);
    const admitted = moved.filter(({ id }) => crowd?.admits(id) !== false);
    const staying = labels.showsAllAt(zoom) ? moved : withoutOverlaps(admitted, (gap - MIN_GAP) / 2, [], crowd);
    for (const { item } of this.shown) this.#droppedAt.set(item, time);
    for (const { item } of staying) this.#droppedAt.delete(item);
    this.shown = staying;
  }

  #found(shown: Label[], time: number, pending: boolean): void {
    [this.shown, this.pending, this.#searched, this.#searchedAt] = [shown, pending, this.#last, time];
    for (const [item, at] of this.#droppedAt) if (!pending || time - at > HIDDEN_MS) this.#droppedAt.delete(item);
  }
}
