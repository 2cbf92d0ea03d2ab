import type { DataGroup, Nesting } from '../../algorithms.js';
import { describe, Watch, type Changes, type LiveNode, type NodeId, type PluginHost } from '../../plugin.js';
import type { Options } from './index.js';

/** Which groups are collapsed. The option `collapsedGroups` holds that, and `groupDepth` adds to it. */
export class CollapsedGroups {
  #list?: readonly NodeId[];
  #valid: readonly NodeId[] = [];
  /** The groups that have had their first state, and whether `groupDepth` collapsed them. */
  readonly #started = new Map<string, boolean>();
  #depth: number;
  /** The value that this last gave the option. */
  #own?: readonly NodeId[];
  readonly #file = new Watch();

  constructor(private readonly host: PluginHost<Options>) {
    this.#depth = host.options.groupDepth;
  }

  /** Another depth gives all groups their first state again. */
  update(changes: Changes, nesting: () => Nesting<LiveNode>): void {
    const { options } = this.host;
    if (options.groupDepth === this.#depth) return;
    this.#depth = options.groupDepth;
    const opensAll = this.host.isGiven('groupDepth') && !changes.has('collapsedGroups');
    const { find } = nesting();
    const opens = (id: NodeId): boolean => this.#started.get(String(id)) || (opensAll && !!find(id));
    if (!this.host.restoring || this.#own === options.collapsedGroups) this.#set(this.#ids.filter((id) => !opens(id)));
    this.#started.clear();
  }

  /** Also those inside others, which come into view collapsed. */
  in(nesting: Nesting<LiveNode>): Set<DataGroup<LiveNode>> {
    const { data, options } = this.host;
    const asked = data.info.defaultOptions?.collapsedGroups;
    // What the user did to another file must not hide what this one asks for.
    if (this.#file.changed(asked) && Array.isArray(asked) && options.collapsedGroups === this.#own) this.#set(asked);
    if (this.#depth < Infinity && nesting.groups.length) this.#start(nesting);
    return new Set(this.#ids.flatMap((id) => nesting.find(id) ?? []).filter(({ size }) => size));
  }

  /** As the user would: it updates the option, and then fires the event. */
  toggle(nesting: Nesting<LiveNode>, id: NodeId, collapsed: boolean): void {
    const others = this.#ids.filter((other) => nesting.find(other)?.id !== id);
    this.#set(collapsed ? [...others, id] : others);
    this.host.emit('group-toggle', { group: id, collapsed });
  }

  get #ids(): readonly NodeId[] {
    const { options, problems } = this.host;
    const list = options.collapsedGroups;
    if (list === this.#list) return this.#valid;
    this.#list = list;
    const at = list.findIndex((id) => !['string', 'number', 'boolean'].includes(typeof id));
    if (at < 0) this.#valid = list;
    else problems.error('invalid-group', `collapsedGroups[${at}] must name a group, but is ${describe(list[at])}.`);
    return this.#valid;
  }

  #start({ groups }: Nesting<LiveNode>): void {
    const present = new Set(groups.map(({ id }) => String(id)));
    const kept = this.#ids.filter((id) => present.has(String(id)) || !this.#started.get(String(id)));
    for (const id of this.#started.keys()) if (!present.has(id)) this.#started.delete(id);
    const listed = new Set(kept.map(String));
    // A saved state lists all that were collapsed.
    const isRestored =
      this.host.restoring && this.host.isGiven('collapsedGroups') && this.#own !== this.host.options.collapsedGroups;
    const added: NodeId[] = [];
    for (const { id, depth, size } of groups) {
      if (this.#started.has(String(id)) || !size) continue;
      const collapses = depth >= this.#depth && !listed.has(String(id)) && !isRestored;
      this.#started.set(String(id), collapses);
      if (collapses) added.push(id);
    }
    if (added.length || kept.length < this.#ids.length) this.#set([...kept, ...added]);
  }

  #set(ids: readonly NodeId[]): void {
    this.host.setOption('collapsedGroups', (this.#own = ids));
  }
}
