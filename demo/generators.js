// Seeded graphs for the demo, the tests and the benchmark.

export function seededRandom(seed = 1) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** Node i links to a uniformly chosen earlier node. `group` is the branch that a node belongs to. */
export function randomTree(size, seed = 1) {
  const random = seededRandom(seed);
  const nodes = [{ id: 0, group: 0 }];
  const links = [];
  for (let id = 1; id < size; id++) {
    const target = Math.floor(random() * id);
    nodes.push({ id, group: id < 12 ? id : nodes[target].group });
    links.push({ source: id, target });
  }
  return { nodes, links };
}

export function grid(columns, rows = columns) {
  const nodes = Array.from({ length: columns * rows }, (_, id) => ({ id }));
  const links = [];
  for (const { id } of nodes) {
    if (id % columns) links.push({ source: id - 1, target: id });
    if (id >= columns) links.push({ source: id - columns, target: id });
  }
  return { nodes, links };
}

/**
 * A scale-free network in `communities` communities. Each new node makes 5 links to nodes chosen in proportion to their
 * degree, and about nine links in ten stay inside its community, which `truth` names.
 */
export function planted(size, communities = 40, seed = 1) {
  const random = seededRandom(seed);
  const nodes = Array.from({ length: size }, (_, id) => ({ id, truth: id % communities }));
  const links = [];
  // A node is listed once for itself and once for each of its links.
  const ends = Array.from({ length: communities }, () => []);
  for (const { id, truth } of nodes) {
    const targets = new Set();
    for (let tries = 0; targets.size < 5 && tries < 20; tries++) {
      const pool = ends[random() < 0.9 ? truth : Math.floor(random() * communities)];
      if (pool.length) targets.add(pool[Math.floor(random() * pool.length)]);
    }
    ends[truth].push(id);
    for (const target of targets) {
      links.push({ source: id, target });
      ends[truth].push(id);
      ends[target % communities].push(target);
    }
  }
  return { nodes, links };
}

const TOPICS = {
  Medicine: 'Oncology Cardiology Virology Surgery Psychiatry',
  Biology: 'Genetics Ecology Botany Evolution',
  Chemistry: 'Catalysis Polymers Spectroscopy',
  Physics: 'Optics Particles Magnetism Plasmas',
  Astronomy: 'Galaxies Planets',
  Mathematics: 'Algebra Topology Statistics',
  Computing: 'Learning Networks Graphics Security',
  Economics: 'Finance Trade',
  Psychology: 'Memory Perception',
  Linguistics: 'Syntax',
  Geology: 'Volcanoes',
  Climate: 'Oceans Atmosphere',
};

/** Papers in topics and fields. Each cites earlier ones that are often cited: mostly of its topic, and else of a related one. */
export function citations(size, seed = 1) {
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const fields = Object.entries(TOPICS).map(([field, topics]) =>
    topics.split(' ').map((topic) => ({ field, topic, cited: [] })),
  );
  const [nodes, links] = [[], []];
  for (let id = 0; id < size; id++) {
    const own = pick(fields.flat());
    const place = fields.findIndex((topics) => topics.includes(own));
    for (let count = 1 + 5 * random(); count > 1; count--) {
      const [chance, step] = [random(), Math.round(4 * (random() - 0.5) ** 3 * 6) || pick([-1, 1])];
      const { cited } = chance < 0.66 ? own : pick(fields.at(chance < 0.95 ? place : (place + step) % fields.length));
      if (cited.length) links.push({ source: id, target: cited[cited.push(pick(cited)) - 1] });
    }
    own.cited.push(id);
    nodes.push({ id, name: `Paper ${id + 1}`, field: own.field, topic: own.topic });
  }
  return { nodes, links };
}

const PLACES = 'Harbor Atlas Reef Summit Delta Orchard Granite Willow Beacon Cedar Meadow Ember'.split(' ');
const TRADES = 'Imports Holdings Consulting Freight Foods Textiles'.split(' ');
const DAY_MS = 86_400_000;

/** A year of payments among made-up firms and private accounts. */
export function transfers() {
  const random = seededRandom(27);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const account = (name, kind) => ({ id: name.toLowerCase().replaceAll(' ', '-'), name, kind });
  const firms = Array.from({ length: 24 }, (_, i) =>
    account(
      `${PLACES[i % 12]} ${TRADES[(i + Math.floor(i / 12)) % 6]}`,
      i % 6 === 1 || i === 2 ? 'Offshore' : 'Company',
    ),
  );
  const people = Array.from({ length: 90 }, (_, i) => account(`Account ${101 + i}`, 'Private'));
  const links = [];
  const pay = (from, to, count, amount, [first, last] = [0, 364]) => {
    for (let i = 0; i < count; i++) {
      const date = new Date(Date.UTC(2025, 0) + DAY_MS * (first + random() * (last - first)))
        .toISOString()
        .slice(0, 10);
      links.push({
        id: links.length,
        source: from.id,
        target: to.id,
        date,
        amount: Math.round(amount * (0.5 + random())),
      });
    }
  };
  for (const person of people) pay(pick(firms), person, 1 + Math.floor(4 * random()), 1500);
  for (const firm of firms)
    pay(firm, pick(firms.filter((other) => other !== firm)), 1 + Math.floor(5 * random()), 4000);
  // In summer, money goes round through two offshore firms and three private accounts.
  const [harbor, atlas, reef] = firms;
  pay(harbor, atlas, 14, 9000, [150, 200]);
  pay(atlas, reef, 12, 9000, [165, 215]);
  for (const person of people.slice(0, 3)) {
    pay(reef, person, 6, 6000, [180, 230]);
    pay(person, harbor, 5, 6000, [195, 245]);
  }
  return { directed: true, nodes: [...firms, ...people], links };
}
