import { dateAxis, findTimeField, numberAxis, Spells, TimeScale, WrittenSpells, type Axis } from '../../algorithms.js';
import { Tally, toReader, type Fields, type PluginHost, type Sieve } from '../../plugin.js';
import type { Options } from './index.js';

const SAMPLE_SIZE = 500;
const KINDS = ['nodes', 'links'] as const;

/** The values that a field takes in turn, each from one time to another. */
type Course = readonly (readonly [from: unknown, to: unknown, value: unknown])[];

function valuesOf(host: PluginHost<Options>, kind: 'nodes' | 'links'): unknown[] {
  const { options, data, problems } = host;
  const items: readonly Fields[] = data.store[kind];
  const name = kind === 'nodes' ? 'nodeTime' : 'linkTime';
  const step = Math.ceil(items.length / SAMPLE_SIZE);
  const isNamed = options.nodeTime != null || options.linkTime != null;
  const accessor = isNamed
    ? options[name]
    : findTimeField(
        items.filter((_, i) => i % step === 0),
        true,
      );
  if (accessor == null) return [];
  const [read, readEnd] = [accessor].flat().map((part) => toReader(part, name, problems));
  return items.map((item) =>
    item.wholeGroup != null ? undefined : readEnd ? [read(item), readEnd(item)] : read?.(item),
  );
}

/** The times of the data as it now stands. */
export class Times {
  readonly scale: TimeScale;
  /** Missing for a kind that has no times. */
  readonly spells: Partial<Record<'nodes' | 'links', Spells>> = {};
  readonly #courses: [item: Fields, field: string, course: Course][] = [];
  #axis?: Axis;

  constructor(host: PluginHost<Options>) {
    const { data, problems } = host;
    for (const item of KINDS.flatMap((kind) =>
      (data.store[kind] as readonly Fields[]).filter((item) => item.valuesOverTime),
    )) {
      for (const [field, course] of Object.entries(item.valuesOverTime)) {
        const isOwn = Object.hasOwn(item, field) && !/^(id|source|target|index|v[xy])$/.test(field);
        if (isOwn && Array.isArray(course) && course.every(Array.isArray))
          this.#courses.push([item, field, course as never]);
      }
    }
    const written = KINDS.map((kind) => new WrittenSpells(valuesOf(host, kind)));
    this.scale = new TimeScale(written[0].ends.concat(written[1].ends, this.#changes));
    const unreadable = new Tally();
    KINDS.forEach((kind, i) => {
      const spells = new Spells(written[i], this.scale, (item, value) => unreadable.add(`${kind}[${item}]`, value));
      if (spells.owner.length) this.spells[kind] = spells;
    });
    unreadable.report(
      { warn: (...warning) => problems.warnOfData(...warning), threw() {} },
      'invalid-time',
      'Nodes and links whose time cannot be read are shown at all times',
    );
  }

  get isEmpty(): boolean {
    return !this.spells.nodes && !this.spells.links && !this.#courses.length;
  }

  get axis(): Axis {
    if (this.#axis) return this.#axis;
    const changes = Float64Array.from(this.#changes, (time) => this.scale.read(time));
    const columns = [changes, ...Object.values(this.spells).flatMap(({ from, to }) => [from, to])];
    return (this.#axis = this.scale.isDate ? dateAxis(columns) : numberAxis(columns));
  }

  during(from: number, to: number): Sieve {
    return { nodes: this.spells.nodes?.during(from, to), links: this.spells.links?.during(from, to) };
  }

  /** Gives each field that changes its latest value in the range. Returns whether any is another now. */
  showValues(from: number, to: number): boolean {
    const { scale } = this;
    let isOther = false;
    for (const [item, field, course] of this.#courses) {
      const begun = course.filter(([start]) => !(scale.read(start) > to));
      // A value that is given for one moment holds until the next.
      const holds = ([start, end]: Course[number]): boolean => start === end || !(scale.read(end) < from);
      const value = begun.findLast(holds)?.[2];
      isOther ||= !Object.is(item[field], value);
      item[field] = value;
    }
    return isOther;
  }

  get #changes(): unknown[] {
    return this.#courses.flatMap(([, , course]) => course.flatMap(([from, to]) => [from, to]));
  }
}
