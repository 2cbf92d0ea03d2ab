import type { LiveNode } from '../../graph/types.js';
import { drawEmphasis } from '../../render/highlight/draw-emphasis.js';
import { Emphasis } from '../../render/highlight/emphasis.js';
import { LayerOrder, type Frame, type Scene } from '../../render/scene.js';
import type { Context } from '../context.js';
import { prefersReducedMotion } from '../dom.js';
import type { Changes } from '../option-store.js';
import { attendedNode, nodeIndices } from './highlight/attention.js';
import { readHighlighted } from './highlight/read-highlighted.js';
import type { Feature } from './index.js';

/** Long enough that the picture does not flash while the pointer crosses from one node to the next. */
const FADE_MS = 160;

/** Dims the still layers, and draws what stands out over them. Nothing is restyled. */
export default class Highlight implements Feature {
  /** The scene for which the options were read. */
  #scene?: Scene;
  #attended: LiveNode | null = null;
  /** What the program and the selection bring out. */
  #lasting: Emphasis | null = null;
  /** That, and what the pointer or the keyboard adds. */
  #wanted: Emphasis | null = null;
  /** The last one that was wanted, for as long as it fades. */
  #shown: Emphasis | null = null;
  #strength = 0;
  #fade = { from: 0, to: 0, start: 0 };

  constructor(private readonly context: Context) {
    const { paint, signals, frames, options, settling, stage } = context;
    const { renderer } = paint;
    context.emphasisIn = (frame) => (frame.exporting ? this.#read().#lasting : this.#shown);
    const strengthIn = (frame: Frame): number => (frame.exporting ? +!!context.emphasisIn!(frame) : this.#strength);

    // An export leaves the hover out, so each frame sets the opacity for itself before anything is drawn.
    renderer.addLayer({
      order: -Infinity,
      draw: (frame) => {
        const fading = !frame.exporting && this.#advance(frame.time);
        renderer.stillOpacity = 1 - strengthIn(frame) * (1 - options.dimOpacity);
        return fading;
      },
    });
    renderer.addLayer({
      order: LayerOrder.highlight,
      draw: (frame) => {
        const emphasis = context.emphasisIn!(frame);
        if (emphasis) drawEmphasis(frame, emphasis, strengthIn(frame));
      },
    });
    signals.on(
      'hover',
      () => options.highlight !== 'none' && attendedNode(context) !== this.#attended && frames.repaint(),
    );
    settling.waitWhile(() => this.#strength !== this.#fade.to && stage.visible && !!stage.connection && !frames.paused, 'motion');
  }

  update(changes: Changes): void {
    if (changes.has('highlight') || changes.has('highlighted') || changes.has('selection')) this.#scene = undefined;
  }

  #read(): this {
    const { context } = this;
    const { scene } = context.style;
    const followsUser = context.options.highlight === 'neighbors';
    const attended = followsUser ? attendedNode(context) : null;
    const around = (nodes: number[], start: Emphasis | null): Emphasis | null => {
      const visible = nodes.filter((node) => scene.nodes.visible[node]);
      if (!visible.length) return start;
      const emphasis = new Emphasis(scene.graph, start);
      for (const node of visible) emphasis.addNeighborhood(node, scene.links.visible);
      return emphasis.sort();
    };
    if (scene !== this.#scene) {
      const selected = followsUser ? nodeIndices(context, context.options.selection) : [];
      this.#lasting = around(selected, readHighlighted(context)?.sort() ?? null);
    }
    if (scene !== this.#scene || attended !== this.#attended) {
      this.#wanted = around(attended ? [attended.index] : [], this.#lasting);
    }
    [this.#scene, this.#attended] = [scene, attended];
    return this;
  }

  /** Returns whether the fade goes on. */
  #advance(time: number): boolean {
    const to = this.#read().#wanted ? 1 : 0;
    if (to !== this.#fade.to) this.#fade = { from: this.#strength, to, start: time };
    if (this.#strength !== to) {
      const { from, start } = this.#fade;
      const progress = prefersReducedMotion() ? 1 : Math.max(0, time - start) / FADE_MS;
      this.#strength = progress < 1 ? from + (to - from) * progress : to;
    }
    const fadesOut = this.#strength > 0 && this.#shown?.graph === this.context.data.graph;
    this.#shown = this.#wanted ?? (fadesOut ? this.#shown : null);
    return this.#strength !== to;
  }
}
