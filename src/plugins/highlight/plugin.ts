import {
  activeNode,
  Emphasis,
  isPainting,
  LayerOrder,
  nodeIndices,
  prefersReducedMotion,
  type Changes,
  type Emphases,
  type Frame,
  type LiveNode,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type Scene,
} from '../../plugin.js';
import { DIAGRAM_OPACITY, drawDimmedTexts, isMostlyBoxes } from './dimmed-diagram.js';
import { EmphasisPainter } from './emphasis-painter.js';
import type { Options } from './index.js';
import { readHighlighted } from './read-highlighted.js';

/** Long enough that the picture does not flash while the pointer crosses from one node to the next. */
const FADE_MS = 160;

/** Dims the still layers, and draws what stands out over them. Nothing is restyled. */
class Highlight implements PluginInstance {
  readonly #painters: Record<keyof Emphases, EmphasisPainter>;
  /** The scene for which the options were read. */
  #scene?: Scene;
  #selection?: ReadonlySet<LiveNode>;
  #spotlight?: Emphasis;
  #active: LiveNode | null = null;
  readonly #wanted: Emphases = {};
  /** The last highlighted sets, kept until they have faded out. */
  #shown: Emphases = {};
  #strength = 0;
  #fade = { from: 0, to: 0, start: 0 };

  constructor(private readonly host: PluginHost<Options>) {
    const { options, stage, painter, layout } = host;
    this.#painters = {
      lasting: new EmphasisPainter(painter.createRenderer()),
      passing: new EmphasisPainter(painter.createRenderer()),
    };
    const emphasesIn = (frame: Frame): Emphases => (frame.exporting ? { lasting: this.#read().lasting } : this.#shown);
    const strengthIn = (frame: Frame): number => (frame.exporting ? +!!this.#read().lasting : this.#strength);
    host.provide('emphasis', emphasesIn);

    const dim = (frame: Frame, opacity: number): void => {
      painter.stillOpacity = 1 - strengthIn(frame) * (1 - opacity);
    };
    const staysLegible = (frame: Frame): boolean =>
      strengthIn(frame) > 0 && !host.isGiven('dimOpacity') && (!!layout.room || isMostlyBoxes(frame.scene));

    // An export leaves the hover out, so each frame sets the opacity for itself before anything is drawn.
    host.addLayer({
      order: -Infinity,
      draw: (frame) => {
        if (!frame.exporting) this.#advance(frame.time);
        dim(frame, staysLegible(frame) ? DIAGRAM_OPACITY.shapes : options.dimOpacity);
      },
    });
    host.addLayer({
      order: LayerOrder.highlight,
      draw: (frame) => {
        if (staysLegible(frame)) {
          drawDimmedTexts(frame, emphasesIn(frame), strengthIn(frame));
          // The layers that follow draw labels and the titles of groups.
          dim(frame, DIAGRAM_OPACITY.labels);
        }
        for (const kind of ['lasting', 'passing'] as const) {
          this.#painters[kind].draw(frame, emphasesIn(frame)[kind], strengthIn(frame), layout.running);
        }
        return this.#busy;
      },
    });
    host.on('hover', () => {
      if (options.highlight !== 'none' && activeNode(host) !== this.#active) host.repaint();
    });
    // Once the options are off, what is still shown has to fade out.
    const isOff = (): boolean => options.highlight === 'none' && !options.highlighted && !host.use('spotlight')?.();
    host.waitWhile(() => (this.#busy || (isOff() && this.#strength > 0)) && isPainting(host), 'motion');
    host.whileConnected((signal) => {
      stage.canvas.addEventListener('contextrestored', () => this.#release(), { signal });
      signal.addEventListener('abort', () => this.#release());
    });
  }

  update(changes: Changes): void {
    if (changes.has('highlight') || changes.has('highlighted')) this.#scene = undefined;
  }

  destroy(): void {
    this.host.painter.stillOpacity = 1;
  }

  #release(): void {
    for (const painter of Object.values(this.#painters)) painter.release();
  }

  get #busy(): boolean {
    return this.#strength !== this.#fade.to || Object.values(this.#painters).some(({ busy }) => busy);
  }

  #read(): Emphases {
    const { host } = this;
    const { scene } = host;
    const selection = host.use('selection')?.();
    const followsUser = host.options.highlight === 'neighbors';
    const active = followsUser ? activeNode(host) : null;
    const withNeighbors = (nodes: number[], emphasis?: Emphasis): Emphasis | undefined => {
      for (const node of nodes) {
        if (scene.nodes.visible[node])
          (emphasis ??= new Emphasis(scene.graph)).addNeighborhood(node, scene.links.visible);
      }
      return emphasis?.sort();
    };
    const spotlight = host.use('spotlight')?.();
    if (scene !== this.#scene || selection !== this.#selection || spotlight !== this.#spotlight) {
      const selected = followsUser ? nodeIndices(host, selection ?? []) : [];
      this.#wanted.lasting = spotlight ?? withNeighbors(selected, readHighlighted(host));
    }
    if (scene !== this.#scene || active !== this.#active) {
      this.#wanted.passing = withNeighbors(active ? [active.index] : []);
    }
    this.#scene = scene;
    this.#active = active;
    this.#selection = selection;
    this.#spotlight = spotlight;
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
    const isOfThisGraph = (this.#shown.lasting ?? this.#shown.passing)?.graph === this.host.graph;
    if (to || !this.#strength || !isOfThisGraph) this.#shown = { ...wanted };
  }
}

export default { name: 'highlight', setup: (host) => new Highlight(host) } satisfies Plugin<Options>;
