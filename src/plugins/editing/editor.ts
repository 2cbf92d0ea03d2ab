import {
  allMembersOf,
  asOneStep,
  isPinned,
  LinkPath,
  membersOf,
  speaker,
  type Editing,
  type Fields,
  type GraphPatch,
  type LiveLink,
  type LiveNode,
  type NodeId,
  type PluginHost,
  type Point,
  type Remove,
} from '../../plugin.js';
import { canRegroup, containerOf, encloses, findGroup, groupNameField, membershipIn } from './membership.js';
import { openNameBox, type Naming } from './name-box.js';
import { idChange, linkUpdate, newLink, newNode, nodeUpdate, presentName, removal, textField } from './patches.js';

/** For this long, a new node may be the page's answer to an edit that it has cancelled. */
const ANSWER_MS = 5000;

/** A node that an edit is to bring. */
interface Arrival {
  id: NodeId;
  place: Point;
  isPinned: boolean;
  until: number;
  arrived?(node: LiveNode): void;
}

/** Makes the edits. Each goes to the page first, which may refuse it, or make it in its own data. */
export class Editor implements Omit<Editing, 'startLink'> {
  readonly #say: (text: string) => void;
  #closeBox?: Remove;
  #arrival?: Arrival;

  constructor(private readonly host: PluginHost) {
    this.#say = speaker(host);
    host.addTransform((data) => {
      this.#placeArrival();
      return data;
    });
  }

  get canRegroup(): boolean {
    return canRegroup(this.host);
  }

  /** With `continues`, it is part of the last step of the history. `also` changes options in the same step. */
  propose(patch: GraphPatch, continues = false, also?: () => void): boolean {
    const { host } = this;
    let proceeds = false;
    const change = (): void => {
      let hasAnswered = false;
      const stop = host.on('data', () => (hasAnswered = true));
      proceeds = host.emit('graph-edit', patch);
      also?.();
      if (proceeds) host.data.patch(patch);
      host.flush();
      stop();
      if (!proceeds && !hasAnswered) host.use('history')?.expect(patch);
    };
    asOneStep(host, change, continues);
    return proceeds;
  }

  addNode({ x, y }: Point): void {
    const { host } = this;
    const { options, graph, data } = host;
    const { startNodes, expandedNodes, positions } = options as Fields;
    const place = { x: +x.toFixed(1), y: +y.toFixed(1) };
    const around = this.canRegroup
      ? host.use('shownGroups')!().findLast((group) => !group.collapsed && encloses(group, place))
      : undefined;
    // With `positions`, the data's coordinates are not the picture's.
    const record = newNode(host, {
      ...(around && membershipIn(host, findGroup(host, around.id))),
      ...(!positions && place),
    });
    const id = record[data.store.keys.nodeId];
    const pins = !!host.use('pinsOnDrop')?.() || (graph.nodeCount > 1 && graph.nodes.every(isPinned));
    this.#expect({ id, place, isPinned: pins }, (node) => {
      host.setOption('selection', [id]);
      this.#nodeNamer(node, true)?.();
    });
    host.view.expectNodeAt(place);
    // Nothing leads to it yet, so it has to be listed to show.
    const show = (): unknown => startNodes?.length && host.setOption('expandedNodes', [...expandedNodes, id]);
    this.propose({ add: { nodes: [record] } }, false, show);
  }

  link(source: LiveNode, target: LiveNode): void {
    this.host.view.keepInPlace([source]);
    const proceeds = this.propose({ add: { links: [newLink(this.host, source, target)] } });
    if (proceeds) this.#say(this.host.translate('linked', 'Linked'));
  }

  remove(nodes: readonly LiveNode[], links: readonly LiveLink[]): void {
    if (!nodes.length && !links.length) return;
    this.host.view.keepInPlace([]);
    if (this.propose(removal(this.host, nodes, links))) this.#say(this.host.translate('deleted', 'Deleted'));
  }

  regroup(nodes: readonly LiveNode[], id?: NodeId, continues = false): void {
    const { host } = this;
    const fieldsOf = (node: LiveNode): Fields => membershipIn(host, findGroup(host, id), node);
    const moved = nodes.filter((node) => !membersOf(node) && Object.keys(fieldsOf(node)).length);
    // Where the layout draws boxes, it finds their places in the new one.
    const release = (): void => {
      const dropped = host.use('dropped');
      const ids = new Set<unknown>(moved.map((node) => host.data.store.idOf(node)));
      if (dropped) dropped.places = new Map([...dropped.places].filter(([other]) => !ids.has(other)));
    };
    if (moved.length) this.propose(nodeUpdate(host, moved, fieldsOf), continues, release);
  }

  renamer({ node, link, group }: Parameters<Editing['renamer']>[0]): (() => void) | undefined {
    const whole = group ?? (node && membersOf(node) && node.collapsedGroup);
    if (whole != null) return this.#groupNamer(whole);
    return node ? this.#nodeNamer(node) : link && this.#linkNamer(link);
  }

  closeBox(): void {
    this.#closeBox = void this.#closeBox?.();
  }

  #opener(naming: Naming): () => void {
    return () => {
      this.closeBox();
      this.#closeBox = openNameBox(this.host, naming);
    };
  }

  /** The first name of a node that `isNew` is part of the step that added it. */
  #nodeNamer(node: LiveNode, isNew = false, place?: Naming['place']): (() => void) | undefined {
    const { host } = this;
    const { store } = host.data;
    const field = textField(host, 'node', node);
    if (!field) return undefined;
    const isId = field === store.keys.nodeId;
    return this.#opener({
      text: presentName(host, node, field),
      place: place ?? (() => (host.graph.hasNode(node) ? node : undefined)),
      objection(text) {
        if (!text) return host.translate('nameMissing', 'A node needs a name.');
        if (isId && store.byId.find(text)) return host.translate('nameTaken', 'Another node has this name.');
      },
      commit: (text) => {
        const wasSelected = host.use('selection')?.().has(node);
        const select = (): unknown => wasSelected && host.setOption('selection', [text]);
        if (isId) this.#expect({ id: text, place: { x: node.x, y: node.y }, isPinned: isPinned(node) }, select);
        if (isId) host.view.expectNodeAt(node);
        else host.view.keepInPlace([node]);
        this.propose(isId ? idChange(host, node, text) : nodeUpdate(host, [node], () => ({ [field]: text })), isNew);
      },
    });
  }

  #linkNamer(link: LiveLink): (() => void) | undefined {
    const { host } = this;
    const field = textField(host, 'link', link);
    if (!field || /^(id|source|target|index|count)$/.test(field)) return undefined;
    return this.#opener({
      text: String(link[field] ?? ''),
      place: () => (host.graph.hasLink(link) ? new LinkPath(host.scene).at(link.index).point(0.5) : undefined),
      commit: (text) => this.propose(linkUpdate(host, link, { [field]: text })),
    });
  }

  #groupNamer(id: NodeId): (() => void) | undefined {
    const { host } = this;
    const group = findGroup(host, id);
    const place = (): Point | undefined => {
      const shape = host.scene.links.groupShape?.(host.scene.groupTree.groups.indexOf(findGroup(host, id)!));
      const { x0, x1, y0, y1 } = shape?.title ?? shape?.box ?? {};
      return shape && { x: (x0! + x1!) / 2, y: shape.title ? (y0! + y1!) / 2 : y0! };
    };
    const container = containerOf(host, group);
    if (container) return this.#nodeNamer(container, false, place);
    const field = group && groupNameField(host, group);
    if (!field) return undefined;
    // Those that a filter leaves out belong to it too.
    const [first] = allMembersOf(host.graph.nodes, host.scene.groupTree, group);
    const levels: string[] = [(host.options as Fields).nodeGroup].flat();
    const outer = levels.slice(0, levels.indexOf(field) + 1);
    const members = host.data.nodes.filter((node) => outer.every((level) => node[level] === first[level]));
    return this.#opener({
      text: group.label,
      place,
      commit: (text) => text && this.propose(nodeUpdate(host, members, () => ({ [field]: text }))),
    });
  }

  #expect(arrival: Omit<Arrival, 'until'>, arrived: Arrival['arrived']): void {
    this.#arrival = { ...arrival, arrived, until: performance.now() + ANSWER_MS };
  }

  /** Runs before the layout sees new data. */
  #placeArrival(): void {
    const { host } = this;
    const arrival = this.#arrival;
    const node = arrival && performance.now() < arrival.until && host.data.store.byId.find(arrival.id);
    if (!node) return;
    const { x, y } = arrival.place;
    this.#arrival = undefined;
    Object.assign(node, { x, y }, arrival.isPinned && { fx: x, fy: y });
    queueMicrotask(() => host.signal.aborted || arrival.arrived?.(node));
  }
}
