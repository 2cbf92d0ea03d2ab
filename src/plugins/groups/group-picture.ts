import {
  emptyBox,
  extendBox,
  LayerCache,
  LayerOrder,
  titleSetterOf,
  useScreenCoordinates,
  Watch,
  type Box,
  type CachedDrawing,
  type Frame,
  type NodeId,
  type PluginHost,
  type Point,
  type RegionsService,
  type Scene,
} from '../../plugin.js';
import { drawLines, drawOutlines, drawSelected } from './draw-outlines.js';
import { drawTags } from './draw-tags.js';
import type { Drawing } from './drawing.js';
import type { Options } from './index.js';
import { Outlines, type Outline } from './outlines.js';
import { placeTags, type HeldLabel, type Tag } from './tags.js';

/** A title is a target of at least this height, in CSS pixels, where no other is hit squarely. */
const MIN_TARGET = 24;
/** Fewer are drawn afresh in each frame. */
const MANY_OUTLINES = 100;

function extendByOutlines(box: Box, outlines: readonly Outline[], margin = 0): Box {
  for (const { hull } of outlines) {
    extendBox(box, hull.box.x0, hull.box.y0, margin);
    extendBox(box, hull.box.x1, hull.box.y1, margin);
  }
  return box;
}

/** Draws the groups' outlines and names, and finds them under the pointer. */
export class GroupPicture {
  /** The group whose name is under the pointer. */
  hovered?: NodeId;
  /** The hull changes with a click, but its pill must not leave the pointer. */
  held?: HeldLabel;
  #outlines?: Outlines;
  readonly #placing = new Watch();
  #placed: Tag[] = [];
  readonly #cache = new LayerCache();
  /** As last drawn on the screen. */
  #tags: Tag[] = [];

  constructor(
    private readonly host: PluginHost<Options>,
    private readonly drawing: Drawing,
  ) {
    // A map draws the groups itself.
    const idle = ({ groupTree }: Scene): boolean => !groupTree.groups.length || !!host.use('regions');
    host.addLayer({
      order: LayerOrder.hulls,
      still: true,
      idle,
      draw: (frame) => this.#drawOutlines(frame),
    });
    host.addLayer({
      order: LayerOrder.marks,
      idle,
      draw: (frame) => {
        drawLines(frame, this.#highlightedIn(frame));
        drawSelected(frame, this.#selectedIn(frame));
      },
    });
    // Highlighting dims the other names.
    host.addLayer({
      order: LayerOrder.labels + 2,
      idle: (scene) => idle(scene) || host.painter.stillOpacity === 1,
      draw: (frame) => {
        const outlines = new Set([...this.#highlightedIn(frame), ...this.#selectedIn(frame)]);
        this.#drawTags(
          frame,
          this.tagsIn(frame).filter(({ outline }) => outlines.has(outline)),
        );
      },
    });
    host.addLayer({
      order: LayerOrder.labels + 1,
      still: true,
      idle,
      occupies: (frame) => this.tagsIn(frame),
      draw: (frame) => {
        const tags = this.tagsIn(frame);
        if (!frame.exporting) this.#tags = tags;
        this.#drawTags(frame, tags);
      },
    });
    host.addExtent((box) => idle(host.scene) || extendByOutlines(box, this.outlinesOf(host.scene).all));
    host.provide('groupAt', (point, byName) => (byName && !this.tagAt(point) ? undefined : this.groupAt(point)?.index));
  }

  outlinesOf(scene: Scene): Outlines {
    const { layout } = this.host;
    if (this.#outlines?.scene === scene) return this.#outlines;
    const isPresent = (): boolean => scene.groupTree.groups.length > 0 && scene.groupTree === this.host.scene.groupTree;
    const ofMap = (): ReturnType<RegionsService['outlineOf']>[] | undefined => {
      const map = this.host.use('regions');
      return map && scene.groupTree.groups.map((_, group) => map.outlineOf(group));
    };
    return (this.#outlines = new Outlines(
      scene,
      () => (isPresent() ? (ofMap() ?? layout.groupFrames ?? this.drawing.framesIn(scene)) : undefined),
      (members) => (isPresent() ? layout.groupBox(members) : undefined),
    ));
  }

  /** The present outline of the group with this id. */
  find(id: NodeId): Outline | undefined {
    return this.outlinesOf(this.host.scene).all.find(({ group }) => group.id === id);
  }

  tagsIn(frame: Frame): Tag[] {
    const outlines = this.#shownIn(frame);
    const { k, x, y, width, height } = frame.viewport;
    const held = frame.exporting ? undefined : this.held;
    const toggles = this.host.options.enableGroupToggle;
    // Labels, counts and the drawing itself all ask in each frame.
    if (this.#placing.changed(frame, outlines, k, x, y, width, height, held, toggles)) {
      this.#placed = placeTags(frame, outlines, toggles, held);
    }
    return this.#placed;
  }

  /** The name that is drawn at a point in CSS pixels. */
  tagAt({ x, y }: Point): Tag | undefined {
    const covers = ({ x0, y0, x1, y1 }: Tag, least: number): boolean => {
      const extra = Math.max(0, least - (y1 - y0)) / 2;
      return x > x0 - extra && x < x1 + extra && y > y0 - extra && y < y1 + extra;
    };
    const tags = this.host.scene.groupTree.groups.length && !this.host.use('regions') ? this.#tags : [];
    return tags.find((tag) => covers(tag, 0)) ?? tags.find((tag) => tag.outline.title && covers(tag, MIN_TARGET));
  }

  /** The group whose name is at a point in CSS pixels, or else the innermost one around it. */
  groupAt(point: Point): Outline | undefined {
    const { scene, viewport } = this.host;
    const tag = this.tagAt(point);
    return tag ? this.find(tag.outline.group.id) : this.outlinesOf(scene).at(viewport.toGraph(point.x, point.y));
  }

  /** Until a large graph has its start, its outlines are a tangle, and drawing them would only delay that. */
  #shownIn({ scene, exporting }: Frame): readonly Outline[] {
    const isTangle = !exporting && scene.groupTree.groups.length >= MANY_OUTLINES && this.host.layout.awaitsPlace(0);
    return isTangle || this.host.use('regions') ? [] : this.outlinesOf(scene).all;
  }

  #drawOutlines(frame: Frame): void {
    const { layout, viewport } = this.host;
    const outlines = this.#shownIn(frame);
    if (frame.exporting || frame.viewport !== viewport) return drawOutlines(frame, outlines);
    if (layout.running || outlines.length < MANY_OUTLINES) {
      this.#cache.clear();
      return drawOutlines(frame, outlines);
    }
    const drawing: CachedDrawing = {
      key: outlines,
      bounds: () => extendByOutlines(emptyBox(), outlines, 2 / viewport.k),
      draw: (sheet) => drawOutlines(sheet, outlines),
    };
    if (!this.#cache.draw(frame, drawing)) this.host.repaint();
  }

  /** A collapsed group has the ring of its node. */
  #selectedIn({ scene, exporting }: Frame): Outline[] {
    const selected = exporting ? [] : (this.host.use('selectedGroups')?.() ?? []);
    return selected.flatMap((group) => this.outlinesOf(scene).of(group) ?? []).filter(({ group }) => !group.hidden);
  }

  /** The groups on which highlighted links end. */
  #highlightedIn(frame: Frame): Outline[] {
    const { scene } = frame;
    const { anchors } = this.host.data;
    const { lasting, passing } = (anchors.length && this.host.use('emphasis')?.(frame)) || {};
    const nodes = anchors.filter(({ index }) => lasting?.nodes.has(index) || passing?.nodes.has(index));
    return nodes.flatMap(({ index }) => this.outlinesOf(scene).of(scene.groupTree.groupOf[index]) ?? []);
  }

  #drawTags(frame: Frame, tags: readonly Tag[]): void {
    const hovered = frame.exporting ? undefined : tags.find(({ outline }) => outline.group.id === this.hovered);
    useScreenCoordinates(frame);
    drawTags(frame, tags, () => titleSetterOf(this.host, frame.scene.theme.fontFamily), hovered?.outline.index);
  }
}
