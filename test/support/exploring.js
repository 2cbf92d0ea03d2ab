import { mouse, keyboard } from './input.js';

/** A plus sign of five nodes around `mid`, and a loose one. */
export const cross = () => ({
  nodes: [
    { id: 'mid', x: 0, y: 0 },
    { id: 'west', x: -100, y: 0 },
    { id: 'east', x: 100, y: 0 },
    { id: 'north', x: 0, y: -80 },
    { id: 'south', x: 0, y: 80 },
    { id: 'loose', x: 150, y: 110 },
  ].map((node) => ({ ...node, val: 6.25 })),
  links: ['west', 'east', 'north', 'south'].map((target) => ({ source: 'mid', target })),
});

export const idsOf = (nodes) => nodes.map(({ id }) => id);

export const viewOf = (graph) => ({ k: graph.zoom(), ...graph.centerAt() });

/** Presses keys in turn. `Shift+ArrowDown` holds the one and presses the other. */
export async function press(...keys) {
  for (const key of keys) {
    const [, modifier, rest] = /^(\w+)\+(.+)$/.exec(key) ?? [];
    await (modifier ? keyboard.holding(modifier, () => press(rest)) : keyboard.press(key));
  }
}

export async function dragThrough(first, ...rest) {
  await mouse.move(first);
  await mouse.down();
  for (const point of rest) await mouse.move(point, 2);
  await mouse.up();
}
