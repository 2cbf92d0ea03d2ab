import type { ReactiveController } from 'lit';
import type { LiveNode } from '../../graph/types.js';
import { EmphasisPainter } from '../../render/highlight/emphasis-painter.js';
import { Emphasis, type Emphases } from '../../render/highlight/emphasis.js';
import { LayerOrder, type Frame, type Scene } from '../../render/scene.js';
import type { Context } from '../context.js';
import { prefersReducedMotion } from '../dom.js';
import type { Changes } from '../option-store.js';
import { attendedNode, isPainting, nodeIndices } from './highlight/attention.js';
import { readHighlighted } from './highlight/read-highlighted.js';
import type { Feature } from './index.js';

/** Long enough that the picture does not flash while the pointer crosses from one node to the next. */
const FADE_MS = 160;

/** Dims the still layers, and draws what stands out over them. Nothing is restyled. */
export default class Highlight implements Feature, ReactiveController {
  readonly #painters = { lasting: new EmphasisPainter(), passing: new EmphasisPainter() };
  /** The scene for which the options were read. */
  #scene?: Scene;
  #attended: LiveNode | null = null;
  readonly #wanted: Emphases = {};
  /** What was last wanted, for as long as it fades. */
  #shown: Emphases = {};
  #strength = 0;
  #fade = { from: 0, to: 0, start: 0 };

  constructor(private readonly context: Context) {
    const { paint, signals, frames, options, settling, stage, host } = context;
    const { renderer } = paint;
    const emphasesIn = (frame: Frame): Emphases => (frame.exporting ? { lasting: this.#read().lasting } : this.#shown);
    const strengthIn = (frame: Frame): number => (frame.exporting ? +!!this.#read().lasting : this.#strength);
    paint.emphasesIn = emphasesIn;

    // An export leaves the hover out, so each frame sets the opacity for itself before anything is drawn.
    renderer.addLayer({
      order: -Infinity,
      draw: (frame) => {
        if (!frame.exporting) this.#advance(frame.time);
        renderer.stillOpacity = 1 - strengthIn(frame) * (1 - options.dimOpacity);
      },
    });
    renderer.addLayer({
      order: LayerOrder.highlight,
      draw: (frame) => {
        for (const kind of ['lasting', 'passing'] as const) {
          this.#painters[kind].draw(frame, emphasesIn(frame)[kind], strengthIn(frame), renderer.inMotion);
        }
        return this.#busy;
      },
    });
    signals.on('hover', () => {
      if (options.highlight !== 'none' && attendedNode(context) !== this.#attended) frames.repaint();
    });
    settling.waitWhile(() => this.#busy && isPainting(context), 'motion');
    stage.canvas.addEventListener('contextrestored', () => this.hostDisconnected());
    host.addController(this);
  }

  update(changes: Changes): void {
    if (changes.has('highlight') || changes.has('highlighted') || changes.has('selection')) this.#scene = undefined;
  }

  hostDisconnected(): void {
    for (const painter of Object.values(this.#painters)) painter.release();
  }

  get #busy(): boolean {
    return this.#strength !== this.#fade.to || Object.values(this.#painters).some(({ busy }) => busy);
  }

  #read(): Emphases {
    const { context } = this;
    const { scene } = context.style;
    const followsUser = context.options.highlight === 'neighbors';
    const attended = followsUser ? attendedNode(context) : null;
    const withNeighbors = (nodes: number[], emphasis?: Emphasis): Emphasis | undefined => {
      for (const node of nodes) {
        if (scene.nodes.visible[node])
          (emphasis ??= new Emphasis(scene.graph)).addNeighborhood(node, scene.links.visible);
      }
      return emphasis?.sort();
    };
    if (scene !== this.#scene) {
      const selected = followsUser ? nodeIndices(context, context.options.selection) : [];
      this.#wanted.lasting = withNeighbors(selected, readHighlighted(context));
    }
    if (scene !== this.#scene || attended !== this.#attended) {
      this.#wanted.passing = withNeighbors(attended ? [attended.index] : []);
    }
    [this.#scene, this.#attended] = [scene, attended];
    return this.#wanted;
  }

  #advance(time: number): void {
    const wanted = this.#read();
    const to = (wanted.lasting ?? wanted.passing) ? 1 : 0;
    if (to !== this.#fade.to) this.#fade = { from: this.#strength, to, start: time };
    if (this.#strength !== to) {
      const { from, start } = this.#fade;
      const progress = prefersReducedMotion() ? 1 : Math.max(0, time - start) / FADE_MS;
      this.#strength = progress < 1 ? from + (to - from) * progress : to;
    }
    const isOfThisGraph = (this.#shown.lasting ?? this.#shown.passing)?.graph === this.context.data.graph;
    if (to || !this.#strength || !isOfThisGraph) this.#shown = { ...wanted };
  }
}
