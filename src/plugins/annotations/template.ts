import { noChange, nothing, svg, type ElementPart, type SVGTemplateResult } from 'lit';
import { Directive, directive, type DirectiveResult } from 'lit/directive.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Attributes } from '../../render/xml.js';
import type { Shape } from './resolver.js';
import type { TagName } from './shapes.js';

const LINE_HEIGHT = '1.2em';

/** The shape that each element shows now. */
export const shapeOf = new WeakMap<Element, Shape>();

/** Writes a shape's attributes, and only those that changed. */
class Bind extends Directive {
  render(shape: Shape): Attributes {
    return shape.attributes;
  }

  override update({ element }: ElementPart, [shape]: [Shape]): typeof noChange {
    const [before, after] = [shapeOf.get(element)?.attributes, this.render(shape)];
    for (const name in before) if (after[name] === undefined) element.removeAttribute(name);
    for (const name in after) {
      if (after[name] !== undefined && after[name] !== before?.[name]) element.setAttribute(name, String(after[name]));
    }
    shapeOf.set(element, shape);
    return noChange;
  }
}

const bind = directive(Bind);

// prettier-ignore
const TEMPLATES: Record<TagName, (attributes: DirectiveResult, content: unknown) => SVGTemplateResult> = {
  rect: (attributes, content) => svg`<rect ${attributes}>${content}</rect>`,
  circle: (attributes, content) => svg`<circle ${attributes}>${content}</circle>`,
  ellipse: (attributes, content) => svg`<ellipse ${attributes}>${content}</ellipse>`,
  line: (attributes, content) => svg`<line ${attributes}>${content}</line>`,
  polyline: (attributes, content) => svg`<polyline ${attributes}>${content}</polyline>`,
  polygon: (attributes, content) => svg`<polygon ${attributes}>${content}</polygon>`,
  path: (attributes, content) => svg`<path ${attributes}>${content}</path>`,
  text: (attributes, content) => svg`<text ${attributes}>${content}</text>`,
  g: (attributes, content) => svg`<g ${attributes}>${content}</g>`,
  a: (attributes, content) => svg`<a ${attributes}>${content}</a>`,
};

function renderText(text: string, x: unknown = 0): unknown {
  if (!text.includes('\n')) return text;
  // An empty line needs a character to be moved down by.
  return text.split('\n').map((line, i) => svg`<tspan x=${x} dy=${i ? LINE_HEIGHT : 0}>${line || '\u00a0'}</tspan>`);
}

function renderShape(shape: Shape): SVGTemplateResult {
  const { tag, title, text, children, attributes } = shape;
  const content =
    text !== undefined ? renderText(text, attributes.x) : children.length ? renderShapes(children) : nothing;
  return TEMPLATES[tag](bind(shape), title ? svg`<title>${title}</title>${content}` : content);
}

export function renderShapes(shapes: Shape[]): unknown {
  return repeat(shapes, ({ key }) => key, renderShape);
}
