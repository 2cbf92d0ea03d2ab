// The names and the shapes by which tables and JSON records are recognised as links.

/** Names of a link's ends, simplified, in the order of preference. */
export const END_NAMES = [
  ['source', 'target'],
  ['from', 'to'],
  ['src', 'dst'],
  ['src', 'dest'],
  ['src', 'tgt'],
  ['src', 'trg'],
  ['source', 'destination'],
  ['source', 'dest'],
  ['origin', 'destination'],
  ['origin', 'dest'],
  ['parent', 'child'],
  ['sender', 'receiver'],
  ['sender', 'recipient'],
  ['startid', 'endid'],
  ['node1', 'node2'],
  ['nodea', 'nodeb'],
  ['vertex1', 'vertex2'],
  ['id1', 'id2'],
  ['subject', 'object'],
  ['subj', 'obj'],
  ['head', 'tail'],
  ['headentity', 'tailentity'],
  ['entity1', 'entity2'],
  ['startnode', 'endnode'],
];

const TRIPLE_START = /^(s|h|subj|subject|head|headentity|entity1)(id|name|label)?$/;
const PREDICATE = /^(p|r|pred|predicate|property|verb|rel|relation|relationship)(type|id|name|label)?$/;
const TRIPLE_SAMPLE = 20_000;

export function simplify(name: string): string {
  return name.toLowerCase().replace(/[\s_:#.~?-]/g, '');
}

/** The words of a name such as `hireDate` or `Hire_date`, in lower case. */
export function wordsOf(name: string): string[] {
  return (
    name
      .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
      .toLowerCase()
      .match(/[\p{L}\d]+|\p{Sc}/gu) ?? []
  );
}

/** The place of `name` among simplified names, as it is or with a suffix such as `Id`. -1 when it is not there. */
export function findName(names: string[], name: string): number {
  const exact = names.indexOf(name);
  return exact >= 0
    ? exact
    : names.findIndex((other) => other.startsWith(name) && /^(node)?(id|name)?$/.test(other.slice(name.length)));
}

/** The place of the predicate among `names`, when `start` names a triple's subject. Otherwise -1. */
export function predicateAmong(names: string[], start: string): number {
  return TRIPLE_START.test(simplify(start)) ? names.findIndex((name) => PREDICATE.test(simplify(name))) : -1;
}

/**
 * The places of the source and the target, given those of a pair of `END_NAMES` among simplified names. A link runs from
 * its tail to its head. A triple runs from its head to its tail, and has a relation, or some field between the two.
 */
export function inFlowOrder(names: string[], [first, second]: number[]): number[] {
  const isArc = /^head(?!entity)/.test(names[first]) && second !== first + 2 && predicateAmong(names, 'head') < 0;
  return isArc ? [second, first] : [first, second];
}

/**
 * Whether rows without a header are subject, predicate and object rather than source, target and an attribute.
 * A predicate is never an entity, while subjects come back as objects.
 */
export function looksLikeTriples(all: { cells: string[] }[]): boolean {
  const rows = all.slice(0, TRIPLE_SAMPLE).filter(({ cells }) => cells.length > 2);
  const [first, middle, last] = [0, 1, 2].map((column) => new Set(rows.map(({ cells }) => cells[column])));
  const share = (values: Set<string>, test: (value: string) => boolean): number =>
    [...values].filter(test).length / (values.size || 1);
  const isNumber = (value: string): boolean =>
    /^[\p{Sc}(+−-]*\d[\d.,'’\s]*(e[+-]?\d+)?[\p{Sc})]*$|^[+-]?\.\d+$/iu.test(value);
  const isPredicate = (value: string): boolean =>
    /^[a-z]+[A-Z]|[a-z]_|^_|[a-z][:/]|^[<=-]+>?$|^P\d+$|^(is|has) /.test(value);
  if (!rows.length || share(middle, isNumber) > 0.5) return false;
  const [middleAsFirst, lastAsFirst] = [middle, last].map((values) => share(values, (value) => first.has(value)));
  if (middleAsFirst > lastAsFirst / 4) return false;
  // Numbers in the last column are weights, unless the entities are numbers too.
  if (share(last, isNumber) > 0.5) {
    const lengths = new Set([...first, ...last].map((value) => value.length));
    const areIds = (lastAsFirst > 0 && middle.size < last.size) || (lengths.size === 1 && !lengths.has(1));
    return areIds && share(middle, isPredicate) > 0.5;
  }
  const hasDigit = (value: string): boolean => /\d/.test(value);
  if (
    share(first, hasDigit) > 0.8 &&
    share(last, hasDigit) > 0.8 &&
    share(middle, hasDigit) < 0.2 &&
    share(middle, isPredicate) > 0.5
  )
    return true;
  if (lastAsFirst > 0) return true;
  const verbs = share(middle, isPredicate) - Math.max(share(first, isPredicate), share(last, isPredicate));
  return verbs > 0.3 || (middle.size * 2 <= Math.min(first.size, last.size) && verbs >= 0);
}
