// Reads a headless graph's picture back, in graph units.

const ENTITIES = { lt: '<', gt: '>', amp: '&', quot: '"' };

/** A plug-in that gives a test the scene. */
export function withScene() {
  let host;
  return { plugin: { name: 'probe', setup: (given) => void (host = given) }, scene: () => host.scene };
}

export function boxOf(graph) {
  const { x, y } = graph.getGraphBbox();
  return { width: x[1] - x[0], height: y[1] - y[0] };
}

/** Each line of text, with the box of its letters. */
export async function textsIn(graph) {
  const frames = [];
  const listen = ({ detail: { ctx } }) => frames.push(ctx.getTransform());
  graph.addEventListener('render-frame-pre', listen);
  const svg = await graph.toSVG();
  graph.removeEventListener('render-frame-pre', listen);
  const { a: zoom, e, f } = frames.at(-1);
  const inherited = [{}];
  const texts = [];
  for (const [, closes, name, attributes, text] of svg.matchAll(/<(\/?)(g|text)\b([^>]*)>([^<]*)/g)) {
    const own = Object.fromEntries([...attributes.matchAll(/([\w-]+)="([^"]*)"/g)].map((match) => match.slice(1)));
    const style = { ...inherited.at(-1), ...own };
    if (name === 'g') closes ? inherited.pop() : inherited.push(style);
    if (name === 'g' || closes || style.fill === 'none') continue;
    const [size, width] = [+style['font-size'], +style.textLength];
    const left = style.x - width * ({ middle: 0.5, end: 1 }[style['text-anchor']] ?? 0);
    texts.push({
      text: text.replace(/&(\w+);/g, (_, entity) => ENTITIES[entity]),
      pixels: size,
      ...{ x0: (left - e) / zoom, x1: (left + width - e) / zoom },
      ...{ y0: (style.y - 0.72 * size - f) / zoom, y1: (+style.y + 0.1 * size - f) / zoom },
    });
  }
  return texts;
}
