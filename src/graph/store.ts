import { setField } from '../formats/records.js';
import { ABSENT, difference, edited, type Diff, type Edit, type Lookup } from './diff.js';
import { LiveObjects } from './live-objects.js';
import { NodeIndex } from './node-index.js';
import type { KeyFields, LiveLink, LiveNode, NodeId } from './types.js';

/** The live nodes and links, kept from one version of the data to the next. Only `apply` changes them. */
export class GraphStore {
  /** The arrays are replaced, never changed. */
  nodes: readonly LiveNode[] = [];
  links: readonly LiveLink[] = [];
  keys: KeyFields = { nodeId: 'id', linkSource: 'source', linkTarget: 'target' };
  byId = new NodeIndex<LiveNode>('id');
  readonly live = new LiveObjects();
  #placeIds?: Map<LiveNode, number>;

  /** A node without an id goes by its place in the data, which patches and collapsed groups take from its `index`. */
  idOf(node: LiveNode): NodeId {
    const id = node[this.keys.nodeId];
    if (id != null) return id;
    this.#placeIds ??= new Map([...this.byId].flatMap(([id, known]) => (typeof id === 'number' ? [[known, id]] : [])));
    return this.#placeIds.get(node) ?? node.index;
  }

  /** The edits that put these lists and this index in place of the present ones. */
  replacement(nodes: readonly LiveNode[], links: readonly LiveLink[], lookup: Lookup): Edit[] {
    const edits: Edit[] = [{ kind: 'lookup', before: { keys: this.keys, byId: this.byId }, after: lookup }];
    const ofNodes = difference(this.nodes, nodes);
    const ofLinks = difference(this.links, links);
    if (ofNodes) edits.push({ kind: 'nodes', ...ofNodes });
    if (ofLinks) edits.push({ kind: 'links', ...ofLinks });
    return edits;
  }

  /** The diff must have been made for the data as it now stands. */
  apply(diff: Diff): void {
    for (const edit of diff) this.#edit(edit);
  }

  #edit(edit: Edit): void {
    switch (edit.kind) {
      case 'nodes':
        this.nodes = edited(this.nodes, edit);
        break;
      case 'links':
        this.links = edited(this.links, edit);
        break;
      case 'field':
        if (edit.after === ABSENT) delete edit.item[edit.field];
        else setField(edit.item, edit.field, edit.after);
        break;
      case 'place':
        this.live.setGivenPlace(edit.node, edit.after);
        break;
      case 'id':
        if (edit.after) this.byId.set(edit.id, edit.after);
        else this.byId.delete(edit.id);
        this.#placeIds = undefined;
        break;
      case 'lookup':
        this.keys = edit.after.keys;
        this.byId = edit.after.byId;
        this.#placeIds = undefined;
    }
  }
}
