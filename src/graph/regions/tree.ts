import { noGroups, type GroupTree, type TreeGroup } from '../group-tree.js';
import { NONE, type Regions } from './types.js';

/** The id of the region in which small components gather. */
export const STRAYS = 'other';

/**
 * The regions as groups without labels. A community's id is its number, and a part's is a path such as `3/0`. `places` gives each
 * shown node's index in the regions' columns, or `NONE`.
 */
export function treeOfRegions({ community, parts, isStray }: Regions, places: ArrayLike<number>): GroupTree {
  const tree = noGroups(places.length);
  const groups = tree.groups as TreeGroup[];
  // For each group, and first for the whole, the indices of its children by their numbers.
  const children: number[][] = [[]];
  const enter = (parent: number, number: number, node: number): number => {
    const siblings = children[parent + 1];
    if (siblings[number + 1] === undefined) {
      const id = number === NONE ? STRAYS : parent < 0 ? number : `${groups[parent].id}/${number}`;
      siblings[number + 1] = groups.push({ id, parent, label: '', members: [], hidden: 0 }) - 1;
      children.push([]);
    }
    groups[siblings[number + 1]].members.push(node);
    return siblings[number + 1];
  };
  for (let node = 0; node < places.length; node++) {
    const at = places[node];
    if (at === NONE) continue;
    let group = enter(-1, isStray[at] ? NONE : community[at], node);
    for (const level of parts) if (!isStray[at] && level[at] !== NONE) group = enter(group, level[at], node);
    tree.groupOf[node] = group;
  }
  return tree;
}
