import {
  type Click,
  type Editing,
  type Fields,
  type GraphPatch,
  type KeyBinding,
  type LiveNode,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type Point,
  type Remove,
} from '../../plugin.js';
import { Editor } from './editor.js';
import type { Members, Options } from './index.js';
import { LinkHandle } from './link-handle.js';
import { containerOf } from './membership.js';
import { nameBoxStyles } from './name-box.js';
import { RegroupDrag } from './regroup-drag.js';

const HELP = 'N adds a node, L draws a link, F2 renames, and Delete deletes.';
/** In CSS pixels: how far from the focused node a key puts a new one. */
const KEY_DISTANCE = 70;
const NO_LINKS = Object.freeze([]);

const nodeText = (node: Fields, idField: string): unknown => node.name ?? node.label ?? node[idField];

/** Turns the user's clicks and keys into edits. */
class EditingFeature implements PluginInstance, Members {
  readonly #editor: Editor;
  #removers: Remove[] = [];
  readonly #defaults: Fields;
  readonly #texts: Fields;

  constructor(private readonly host: PluginHost<Options>) {
    this.#editor = new Editor(host);
    // The highlight of `auto` would dim the nodes that a selected one is to be linked to.
    this.#defaults = { highlight: 'none', history: true, menu: true, selectable: true, selectedLinks: NO_LINKS };
    this.#texts = { nodeText: (node: Fields) => nodeText(node, host.options.nodeId), linkText: 'name' };
  }

  async edit(changes: GraphPatch): Promise<boolean> {
    return this.#editor.propose(changes);
  }

  /** A call of `edit()` sets the plug-in up for good, so it follows its option itself. */
  update(): void {
    const { host } = this;
    const { editable, auto, nodeCanvasObject } = host.options as Fields;
    // What is named must show its name.
    host.setDefaults(editable ? { ...this.#defaults, ...(!auto && !nodeCanvasObject && this.#texts) } : {});
    if (!editable) this.destroy();
    else if (!this.#removers.length && host.hasScreen) this.#removers = this.#start();
  }

  destroy(): void {
    this.#editor.closeBox();
    for (const remove of this.#removers.splice(0)) remove();
  }

  #start(): Remove[] {
    const { host } = this;
    const editor = this.#editor;
    const handle = new LinkHandle(host, (source, target) => editor.link(source, target));
    const editing: Editing = {
      addNode: (point) => editor.addNode(point),
      startLink: (source) => handle.askForTarget(source),
      renamer: (target) => editor.renamer(target),
      remove: (nodes, links) => editor.remove(nodes, links),
      regroup: (nodes, group) => editor.regroup(nodes, group),
      get canRegroup() {
        return editor.canRegroup;
      },
    };
    const keys: Record<string, KeyBinding['run']> = {
      n: (node) => (editor.addNode(this.#freePlaceNear(node)), true),
      l: (node) => !!node && (handle.askForTarget(node), true),
      f2: (node) => this.#rename(node),
      delete: (node) => this.#delete(node),
      backspace: (node) => this.#delete(node),
    };
    const help = (): string => host.translate('editKeyHelp', HELP);
    return [
      host.provide('editing', editing),
      host.addStyles(nameBoxStyles),
      host.addGesture({ afterClick: (kind, click) => kind === 'double-click' && this.#doubleClicked(click) }),
      ...Object.entries(keys).map(([key, run], i) =>
        host.addKey({ key, help: i ? undefined : help, run: (node, event) => event.repeat || run(node, event) }),
      ),
      ...handle.start(),
      ...new RegroupDrag(host, (nodes, group) => editor.regroup(nodes, group, true)).start(),
    ];
  }

  /** A node that has more to show expands instead, and a collapsed group opens. */
  #doubleClicked({ pick, point }: Click): void {
    const { host } = this;
    const named = pick?.node ?? host.use('labelAt')?.(point) ?? pick?.link;
    const isNode = named && host.graph.hasNode(named as LiveNode);
    const opens =
      pick?.node &&
      (pick.node.collapsedGroup != null || /more|failed|loading/.test(host.use('expansion')?.stateOf(pick.node) ?? ''));
    if (!named) this.#editor.addNode(host.viewport.toGraph(point.x, point.y));
    else if (!opens) this.#editor.renamer(isNode ? { node: named as LiveNode } : { link: named as never })?.();
  }

  /** The selection, unless the keys have gone on to a node outside it. */
  #subject(node: LiveNode | null): Parameters<Editing['remove']> {
    const { host } = this;
    const nodes = host.use('selection')?.() ?? new Set();
    const { focused } = host.keyboard;
    if (node && node === focused && !nodes.has(node)) return [[node], []];
    const { groups } = host.scene.groupTree;
    const containers = (host.use('selectedGroups')?.() ?? []).flatMap(
      (index) => containerOf(host, groups[index]) ?? [],
    );
    const { visible } = host.scene.nodes;
    return [
      [...[...nodes].filter(({ index }) => visible[index]), ...containers],
      host.use('linkSelection')?.links ?? [],
    ];
  }

  #rename(node: LiveNode | null): boolean {
    const { host } = this;
    const [nodes, links] = this.#subject(node);
    const [index] = host.keyboard.focused ? [] : (host.use('selectedGroups')?.() ?? []);
    const group = host.scene.groupTree.groups[index]?.id;
    const open =
      group != null || nodes.length + links.length === 1
        ? this.#editor.renamer({ node: nodes[0], link: links[0], group })
        : undefined;
    open?.();
    return !!open;
  }

  #delete(node: LiveNode | null): boolean {
    const [nodes, links] = this.#subject(node);
    this.#editor.remove(nodes, links);
    return nodes.length + links.length > 0;
  }

  /** Of the places around a node, or around the centre of the view, the one that is furthest from all nodes. */
  #freePlaceNear(node: LiveNode | null): Point {
    const { viewport, graph } = this.host;
    const { x, y } = node ?? viewport;
    const reach = KEY_DISTANCE / viewport.k + (node ? this.host.scene.nodes.radius[node.index] : 0);
    const places = Array.from({ length: 12 }, (_, i) => ({
      x: x + reach * Math.cos((i * Math.PI) / 6),
      y: y + reach * Math.sin((i * Math.PI) / 6),
    }));
    const rooms = places.map((place) =>
      graph.nodes.reduce((least, other) => Math.min(least, Math.hypot(other.x - place.x, other.y - place.y)), Infinity),
    );
    return graph.nodeCount ? places[rooms.indexOf(Math.max(...rooms))] : { x, y };
  }
}

export default { name: 'editing', setup: (host) => new EditingFeature(host) } satisfies Plugin<Options>;
