// Works out what the fields of a graph that has never been seen are good for.

const LAYOUT_FIELDS = new Set(['x', 'y', 'vx', 'vy', 'fx', 'fy', 'index']);
const SAMPLE_SIZE = 2000;
const MAX_CATEGORIES = 24;

export function ownFields(node) {
  return Object.entries(node).filter(
    ([name, value]) => !LAYOUT_FIELDS.has(name) && value != null && typeof value !== 'object',
  );
}

/** For each field, whether it names a few `categories`, or else is a `quantity` or a `name`. */
export function classifyFields(nodes) {
  const sample = nodes.filter((_, i) => i % Math.ceil(nodes.length / SAMPLE_SIZE) === 0);
  const values = new Map();
  for (const [name, value] of sample.flatMap(ownFields)) values.set(name, (values.get(name) ?? new Set()).add(value));
  const kindOf = (name, distinct) => {
    if (name === 'id') return 'name';
    if (distinct.size > 1 && distinct.size <= Math.min(MAX_CATEGORIES, sample.length * 0.7)) return 'categories';
    return [...distinct].every((value) => typeof value === 'number') ? 'quantity' : 'name';
  };
  return new Map([...values].map(([name, distinct]) => [name, kindOf(name, distinct)]));
}
