// Works out what the fields of an unknown graph are good for.

const LAYOUT_FIELDS = new Set(['x', 'y', 'vx', 'vy', 'fx', 'fy', 'index']);
const SAMPLE_SIZE = 2000;
const MAX_CATEGORIES = 50;

/** The names of all the fields of nodes or links, and of those that hold a few categories, numbers, times and ids. */
export function classifyFields(nodes) {
  const sample = nodes.filter((_, i) => i % Math.ceil(nodes.length / SAMPLE_SIZE) === 0);
  const values = new Map();
  for (const [name, value] of sample.flatMap(Object.entries)) {
    if (LAYOUT_FIELDS.has(name) || value == null || typeof value === 'object') continue;
    values.set(name, (values.get(name) ?? new Set()).add(value));
  }
  const where = (test) =>
    [...values].filter(([name, distinct]) => name !== 'id' && test(distinct)).map(([name]) => name);
  const ids = new Set(nodes.map(({ id }) => id));
  return {
    all: [...values.keys()],
    categories: where(({ size }) => size > 1 && size <= Math.min(MAX_CATEGORIES, sample.length * 0.7)),
    numbers: where((distinct) => [...distinct].every((value) => typeof value === 'number')),
    times: where((distinct) => [...distinct].every((value) => typeof value === 'number' || /^\d{4}-\d\d/.test(value))),
    parents: where((distinct) => distinct.size < sample.length / 2 && [...distinct].every((value) => ids.has(value))),
  };
}
