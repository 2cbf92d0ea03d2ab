import {
  describe,
  GraphError,
  isRecord,
  messageOf,
  shownNode,
  toGraphError,
  type Attributes,
  type Fields,
  type LiveNode,
  type PluginHost,
} from '../../plugin.js';
import type { Options } from './index.js';
import { SHAPES, type ShapeType, type TagName } from './shapes.js';
import type { Annotation, AnnotationType } from './types.js';
import { ANY, ATTRIBUTE_OF, NODE, PRESENTATION, TEXT, TRANSFORM, type Kind } from './values.js';

/** An annotation with its functions run and its values checked. */
export interface Shape {
  key: string;
  annotation: Annotation;
  node: LiveNode | undefined;
  tag: TagName;
  attributes: Attributes;
  title?: string;
  text?: string;
  children: Shape[];
}

/** What a shape takes from the groups around it. */
interface Surroundings {
  groups: unknown[];
  node?: LiveNode;
  fill?: string;
  stroke?: string;
}

const MAX_DEPTH = 32;
const COMMON: Record<string, Kind> = { ...PRESENTATION, id: TEXT, class: TEXT, title: TEXT, transform: TRANSFORM };
/** Read before the other fields, or never. */
const SPECIAL = new Set(['type', 'node', 'visible', 'data']);

function invalid(message: string): GraphError {
  return new GraphError('invalid-annotation', message);
}

function typeOf(annotation: unknown, place: string): ShapeType {
  if (!isRecord(annotation)) throw invalid(`${place} must be an object, but is ${describe(annotation)}.`);
  const { type } = annotation;
  if (Object.hasOwn(SHAPES, type)) return SHAPES[type as AnnotationType];
  throw invalid(`${place}.type must be one of ${Object.keys(SHAPES).join(', ')}, but is ${describe(type)}.`);
}

/** Turns the `annotations` option into shapes. One that is invalid is left out, and reported once. */
export class Resolver {
  readonly #reported = new Set<string>();
  #last: Shape[] = [];

  constructor(private readonly host: PluginHost<Options>) {}

  /** Lets the errors of a new list be reported. */
  clearErrors(): void {
    this.#reported.clear();
  }

  resolve(): Shape[] {
    const annotations = this.host.options.annotations || [];
    if (Array.isArray(annotations)) this.#last = this.#list(annotations, 'annotations', { groups: [] });
    else this.#report('annotations', invalid(`annotations must be an array, but is ${describe(annotations)}.`));
    return this.#last;
  }

  #report(place: string, error: unknown): void {
    if (this.#reported.has(place)) return;
    this.#reported.add(place);
    const { code, message, cause } = toGraphError(error, 'invalid-annotation');
    this.host.problems.error(code, message, cause);
  }

  /** Warns of an id that is unknown from the start. If its node is removed later, the shape is hidden silently. */
  #anchor(id: unknown, place: string): LiveNode | undefined {
    const { data, problems } = this.host;
    if (id !== undefined && data.store.nodes.length && !data.loading && !this.#reported.has(place)) {
      this.#reported.add(place);
      if (!data.findNode(id))
        problems.warn('missing-node', `${place} is ${describe(data.store.byId.idIn(id))}, which no node has.`);
    }
    return shownNode(this.host, id);
  }

  #list(annotations: readonly unknown[], listPlace: string, around: Surroundings): Shape[] {
    const shapes = new Map<string, Shape>();
    annotations.forEach((annotation, i) => {
      const place = `${listPlace}[${i}]`;
      try {
        const shape = this.#shape(annotation as Fields, place, around);
        if (shape && shapes.has(shape.key)) throw invalid(`${place}.id is that of an earlier annotation.`);
        if (shape) shapes.set(shape.key, shape);
      } catch (error) {
        this.#report(place, error);
      }
    });
    return [...shapes.values()];
  }

  #shape(annotation: Fields, place: string, around: Surroundings): Shape | undefined {
    const type = typeOf(annotation, place);
    if (around.groups.includes(annotation)) throw invalid(`${place} contains itself.`);
    if (around.groups.length > MAX_DEPTH) throw invalid(`${place} lies more than ${MAX_DEPTH} groups deep.`);
    let { node } = around;
    const read = (name: string, { expects, convert }: Kind): unknown => {
      let given = annotation[name];
      try {
        if (typeof given === 'function') given = given(this.host.element, node);
      } catch (cause) {
        throw new GraphError('callback-error', `${place}.${name} threw: ${messageOf(cause)}`, { cause });
      }
      const value = given == null ? undefined : convert(given);
      if (given == null || value !== undefined) return value;
      throw invalid(`${place}.${name} must be ${expects}, but is ${describe(given)}.`);
    };

    if (annotation.node != null && !(node = this.#anchor(read('node', NODE), `${place}.node`))) return undefined;
    if (annotation.visible != null && !read('visible', ANY)) return undefined;
    const values: Fields = {};
    for (const name of Object.keys(annotation)) {
      if (SPECIAL.has(name)) continue;
      const kinds = [type.fields, COMMON].find((fields) => Object.hasOwn(fields, name));
      if (!kinds) throw invalid(`${place} has the field ${describe(name)}, which no ${annotation.type} takes.`);
      values[name] = read(name, kinds[name]);
    }
    const lack = type.lacks(values);
    // A function that has no value at the moment hides its shape.
    if (lack && typeof annotation[lack] === 'function') return undefined;
    if (lack) throw invalid(`${place} needs ${lack}.`);

    const { fill = around.fill, stroke = around.stroke, children } = values;
    const inside = { groups: [...around.groups, annotation], node, fill, stroke };
    return {
      key: values.id === undefined ? place.slice(place.lastIndexOf('[')) : `#${values.id}`,
      annotation: annotation as Annotation,
      node,
      tag: type.tag,
      attributes: attributesOf(type, values, around, inside),
      title: values.title?.toString(),
      text: values.text?.toString(),
      children: children ? this.#list(children, `${place}.children`, inside) : [],
    };
  }
}

function attributesOf(type: ShapeType, values: Fields, around: Surroundings, inside: Surroundings): Attributes {
  const attributes = type.geometry(values);
  // A shape without any colour must still show.
  if (type.tag === 'text' && !inside.fill) attributes.fill = 'currentColor';
  else if (!values.children && !inside.fill && !inside.stroke) attributes.stroke = 'currentColor';
  for (const name in values) {
    const attribute = ATTRIBUTE_OF.get(name);
    if (attribute && values[name] !== undefined) attributes[attribute] = values[name];
  }
  const { node } = inside;
  const origin = around.node ?? { x: 0, y: 0 };
  const anchor = node && node !== origin ? `translate(${node.x - origin.x} ${node.y - origin.y}) ` : '';
  attributes.transform = (anchor + (values.transform ?? '')).trim() || undefined;
  attributes.class = values.class;
  attributes.part = `annotation ${values.class ?? ''}`.trim();
  return attributes;
}
