import { ColumnReader } from '../graph/accessor.js';
import { AutoColors } from '../render/auto-colors.js';
import type { Scene } from '../render/scene.js';
import { readLinkStyle, readNodeStyle, type StyleInput } from '../render/styles.js';
import type { Theme } from '../render/theme.js';
import type { GraphChange } from './contract.js';
import type { DataController } from './data.js';
import type { Extensions } from './extensions.js';
import type { FrameLoop } from './frame-loop.js';
import type { Changes, OptionStore } from './options/store.js';
import type { Problems } from './problems.js';
import type { ThemeReader } from './theme.js';

interface Parts {
  options: OptionStore;
  data: DataController;
  theme: ThemeReader;
  frames: FrameLoop;
  problems: Problems;
  extensions: Extensions;
}

/** Keeps the scene: the graph with its accessors read. */
export class StyleController {
  hidesLinksOfHiddenNodes = true;
  /** Off, the graph is drawn exactly as its options say, without the touches of `render/refinements.ts`. */
  refined = true;
  /** Replaces colours of the page's theme. */
  colors: Partial<Theme> = {};
  readonly #autoColors = { node: new AutoColors(), link: new AutoColors() };
  #scene?: Scene;
  #theme?: Theme;
  /** Which fields the first nodes and links lack. That stays true while the graph only grows. */
  readonly #lacking = { nodes: new Map<string, number>(), links: new Map<string, number>() };

  constructor(private readonly parts: Parts) {}

  update(changes: Changes, change?: GraphChange): void {
    const { options, data } = this.parts;
    for (const kind of ['node', 'link'] as const) {
      // A new function may well be an equal one, whose colours should stay.
      const isNewField =
        changes.has(`${kind}AutoColorBy`) && typeof options.values[`${kind}AutoColorBy`] !== 'function';
      if (isNewField) this.#autoColors[kind] = new AutoColors();
    }
    if (changes.has('topic:style') || (change && !(change.reindexed && data.graph.base))) this.invalidate();
    else if (change) this.#clearScene();
  }

  get scene(): Scene {
    return (this.#scene ??= this.#read());
  }

  /** Reads the page's colours and the accessors again, and paints. */
  invalidate(): void {
    this.#theme = undefined;
    this.invalidateAccessors();
  }

  /** As `invalidate`, but cheap enough for every frame, since it leaves the page's styles alone. */
  invalidateAccessors(): void {
    this.#lacking.nodes.clear();
    this.#lacking.links.clear();
    this.#clearScene();
  }

  #clearScene(): void {
    this.#scene = undefined;
    this.parts.frames.repaint();
  }

  #read(): Scene {
    const { data, problems, theme, extensions } = this.parts;
    const options = this.parts.options.values;
    const stylers = extensions.get('styler');
    const columnsOf = (kind: 'nodes' | 'links'): ColumnReader =>
      new ColumnReader(data.graph[kind], kind, problems, this.#lacking[kind]);
    const input: StyleInput = {
      graph: data.graph,
      options,
      theme: (this.#theme ??= { ...theme.read(), ...this.colors }),
      reporter: problems,
      autoColors: this.#autoColors,
      directed: options.directed ?? data.info.directed === true,
      hidesLinksOfHiddenNodes: this.hidesLinksOfHiddenNodes,
      refined: this.refined,
      columns: { nodes: columnsOf('nodes'), links: columnsOf('links') },
      isSet: (name) => this.parts.options.isSet(name),
    };
    const nodes = readNodeStyle(input);
    for (const styler of stylers) styler.nodes?.(nodes, input);
    const links = readLinkStyle(input, nodes);
    for (const styler of stylers) styler.links?.(links, input, nodes);
    return { graph: input.graph, nodes, links, theme: input.theme, refined: this.refined };
  }
}
