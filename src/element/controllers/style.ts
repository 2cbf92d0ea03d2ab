import { ColumnReader } from '../../graph/accessor.js';
import { AutoColors } from '../../render/auto-colors.js';
import type { LinkStyle, NodeStyle, Scene } from '../../render/scene.js';
import { readLinkStyle, readNodeStyle, type StyleInput } from '../../render/styles.js';
import type { Theme } from '../../render/theme.js';
import type { Context } from '../context.js';

/** Lets a feature change the styles as they are read. */
export interface Styler {
  nodes?(style: NodeStyle, input: StyleInput): void;
  links?(style: LinkStyle, input: StyleInput, nodes: NodeStyle): void;
}

/** Keeps the scene: the graph with its accessors read. */
export class StyleController {
  hidesLinksOfHiddenNodes = true;
  /** Off, the graph is drawn exactly as its options say, without the touches of `render/refinements.ts`. */
  refined = true;
  readonly #stylers: Styler[] = [];
  readonly #autoColors = { node: new AutoColors(), link: new AutoColors() };
  #scene?: Scene;
  #theme?: Theme;
  /** Which fields the first nodes and links lack. That stays true while the graph only grows. */
  readonly #lacking = { nodes: new Map<string, number>(), links: new Map<string, number>() };

  constructor(private readonly context: Context) {
    context.signals.on('graph', ({ reindexed }) =>
      reindexed && context.data.graph.base ? this.#forgetScene() : this.invalidate(),
    );
    context.signals.on('options', (changes) => {
      for (const kind of ['node', 'link'] as const) {
        // A new function may well be an equal one, whose colours should stay.
        const isNewField =
          changes.has(`${kind}AutoColorBy`) && typeof context.options[`${kind}AutoColorBy`] !== 'function';
        if (isNewField) this.#autoColors[kind] = new AutoColors();
      }
      if (changes.has('topic:style')) this.invalidate();
    });
  }

  get scene(): Scene {
    return (this.#scene ??= this.#read());
  }

  addStyler(styler: Styler): void {
    this.#stylers.push(styler);
    this.invalidate();
  }

  /** Has the page's colours and the accessors read again, and the result painted. */
  invalidate(): void {
    this.#theme = undefined;
    this.invalidateAccessors();
  }

  /** As `invalidate`, but cheap enough for every frame, since it leaves the page's styles alone. */
  invalidateAccessors(): void {
    this.#lacking.nodes.clear();
    this.#lacking.links.clear();
    this.#forgetScene();
  }

  #forgetScene(): void {
    this.#scene = undefined;
    this.context.frames.repaint();
  }

  #read(): Scene {
    const { data, options, optionStore, problems, theme } = this.context;
    const columnsOf = (kind: 'nodes' | 'links'): ColumnReader =>
      new ColumnReader(data.graph[kind], kind, problems, this.#lacking[kind]);
    const input: StyleInput = {
      graph: data.graph,
      options,
      theme: (this.#theme ??= theme.read()),
      reporter: problems,
      autoColors: this.#autoColors,
      directed: options.directed ?? data.directed,
      hidesLinksOfHiddenNodes: this.hidesLinksOfHiddenNodes,
      columns: { nodes: columnsOf('nodes'), links: columnsOf('links') },
      isSet: (name) => optionStore.isSet(name),
    };
    const nodes = readNodeStyle(input);
    for (const styler of this.#stylers) styler.nodes?.(nodes, input);
    const links = readLinkStyle(input, nodes);
    for (const styler of this.#stylers) styler.links?.(links, input, nodes);
    return { graph: input.graph, nodes, links, theme: input.theme, refined: this.refined };
  }
}
