import { ColumnReader } from '../graph/accessor.js';
import { AutoColors } from '../style/auto-colors.js';
import { completeCategories } from '../style/categories.js';
import type { Conventions, Scene } from '../style/scene.js';
import { readLinkStyle, readNodeStyle, type StyleInput } from '../style/styles.js';
import type { Theme } from '../style/theme.js';
import type { Context } from './context.js';
import type { GraphChange } from './contract.js';
import type { DataController } from './data.js';
import { deprecatedStyleFields } from './deprecated.js';
import type { Changes } from './options/store.js';

/** Keeps the scene: the graph with its accessors read. */
export class StyleController {
  readonly #autoColors = { node: new AutoColors(), link: new AutoColors() };
  #styled?: Scene;
  #scene?: Scene;
  #theme?: Theme;
  /** Which fields the first nodes and links lack. That stays true while the graph only grows. */
  readonly #lacking = { nodes: new Map<string, number>(), links: new Map<string, number>() };

  constructor(
    private readonly context: Context,
    private readonly data: DataController,
    readonly conventions: Conventions,
  ) {}

  update(changes: Changes, change?: GraphChange): void {
    const { data } = this;
    const { options } = this.context;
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
    return (this.#scene ??= this.#finish((this.#styled ??= this.#read())));
  }

  /** Makes another scene from the same styles, for a mask that has changed. */
  remask(): void {
    this.#scene = undefined;
    this.context.frames.repaint();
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
    this.#styled = undefined;
    this.remask();
  }

  #finish(styled: Scene): Scene {
    const { extensions } = this.context;
    const scene = { ...styled };
    extensions.service('mask')?.apply(scene);
    extensions.get('grouping').at(-1)?.finish?.(scene);
    return scene;
  }

  #read(): Scene {
    const { data, conventions } = this;
    const { problems, shell, extensions } = this.context;
    const options = this.context.options.values;
    const stylers = extensions.get('styler');
    const columnsOf = (kind: 'nodes' | 'links'): ColumnReader =>
      new ColumnReader(data.graph[kind], kind, problems, this.#lacking[kind]);
    const input: StyleInput = {
      graph: data.graph,
      groupTree: data.deriveGroups(),
      options,
      theme: (this.#theme ??= { ...shell.readTheme(), ...conventions.colors }),
      reporter: problems,
      autoColors: this.#autoColors,
      directed: options.directed ?? data.info.directed === true,
      conventions,
      ...deprecatedStyleFields(conventions),
      columns: { nodes: columnsOf('nodes'), links: columnsOf('links') },
      isSet: (name) => this.context.options.isSet(name),
    };
    const nodes = readNodeStyle(input);
    for (const styler of stylers) {
      styler.nodes?.(nodes, input);
      completeCategories(nodes, input.theme);
    }
    const links = readLinkStyle(input, nodes);
    for (const styler of stylers) {
      styler.links?.(links, input, nodes);
      completeCategories(links, input.theme);
    }
    const { graph, groupTree, theme, refined } = input;
    return { graph, groupTree, nodes, links, theme, conventions, refined };
  }
}
