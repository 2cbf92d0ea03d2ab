import type { Pipeline } from '../core/pipeline.js';
import { toReader } from '../graph/accessor.js';
import type { LiveNode } from '../graph/types.js';
import { visibleNeighbors } from '../interaction/node-steps.js';
import { createPart, css } from '../core/dom.js';
import { nodeNamer } from '../core/plugin-helpers.js';
import type { Stage } from './stage.js';

const HELP = 'Arrows move between nodes, Shift+arrows follow links, Enter clicks, plus and minus zoom.';
const NAMED_NEIGHBORS = 3;

// Unlike :focus-visible, `keyed` does not turn on for the Shift of a Shift-click. The empty caption is only transparent,
// because a live region must be there before its text is.
const styles = css`
  .canvas {
    outline: none;
  }
  .canvas.keyed {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  .caption {
    position: absolute;
    inset: auto 0 10px;
    width: fit-content;
    max-width: max(100% - 380px, 60%);
    max-height: 30%;
    margin: auto;
    overflow: hidden;
    overflow-wrap: anywhere;
    pointer-events: none;
  }
  .caption.above {
    inset: 10px 0 auto;
  }
  .caption:empty {
    opacity: 0;
  }
`;

/** A node's place among the neighbours of `hub`. */
export interface NeighborStep {
  hub: LiveNode;
  place: number;
  count: number;
}

/** Describes the node that has the keyboard's focus, for screen readers and in a caption. */
export class Announcer {
  /** A live region, which sighted users of the keyboard read too. */
  readonly #caption: HTMLElement;

  constructor(
    private readonly pipeline: Pipeline,
    private readonly stage: Stage,
  ) {
    this.#caption = createPart('div', 'caption panel', stage.root);
    this.#caption.role = 'status';
    stage.styles.set(this, styles);
  }

  /** Describes a node or, without one, the keys. */
  announce(node: LiveNode | null, step?: NeighborStep): void {
    const { problems, extensions, viewport, translate } = this.pipeline;
    const options = this.pipeline.options.values;
    // The caption keeps out of the way of a node near the bottom.
    this.#caption.classList.toggle('above', !!node && (node.y - viewport.y) * viewport.k > viewport.height / 5);
    if (!node)
      return this.#say(
        [translate('keyboardHelp', HELP), ...extensions.get('key').flatMap(({ help }) => help?.() || [])].join(' '),
      );
    const own = toReader(options.nodeAnnouncement, 'nodeAnnouncement', problems)(node);
    if (own) return this.#say(String(own));
    const selected = extensions.service('selection')?.()?.has(node) && translate('selected', 'selected');
    const among =
      step &&
      translate('neighborOf', 'neighbor {place} of {count} of {name}', {
        place: step.place + 1,
        count: step.count,
        name: this.#nameOf(step.hub),
      });
    const place = extensions.service('placeOf')?.(node);
    const name = [this.#nameOf(node), place, selected, among, extensions.service('noteOn')?.(node)]
      .filter(Boolean)
      .join(', ');
    const content = this.pipeline.style.scene.nodes.look?.describe?.(node.index);
    this.#say(`${[name, content, this.#linksOf(node)].filter(Boolean).join('. ')}.`);
  }

  clear(): void {
    this.#say('');
  }

  #say(text: string): void {
    this.stage.canvas.classList.toggle('keyed', !!text);
    if (this.#caption.textContent !== text) this.#caption.textContent = text;
  }

  #linksOf(node: LiveNode): string {
    const { scene } = this.pipeline.style;
    const neighbors = visibleNeighbors(scene, node.index, scene.groupTree.isAnchor);
    const names = neighbors.slice(0, NAMED_NEIGHBORS).map((i) => this.#nameOf(scene.graph.nodes[i]));
    const more = neighbors.length - names.length;
    const { translate } = this.pipeline;
    if (!names.length) return translate('noNeighbors', 'No neighbors');
    const values = { names: names.join(', '), more };
    return more
      ? translate('linkedToMore', 'Linked to {names} and {more} more', values)
      : translate('linkedTo', 'Linked to {names}', values);
  }

  #nameOf(node: LiveNode): string {
    const { options, problems, data } = this.pipeline;
    return nodeNamer({ options: options.values, problems, data })(node);
  }
}
