import {
  NetChange,
  type Diff,
  type Fields,
  type GraphPatch,
  type PluginHost,
  type Point,
  type UndoHistory,
} from '../../plugin.js';
import { Pictures, type Places } from './pictures.js';

/** The oldest steps go when there are more, or when all together hold more nodes, links, fields and places. */
const [MAX_STEPS, MAX_SIZE] = [200, 500_000];
/** For this long, a change of the data may be the page's answer to an edit that it has cancelled. */
const ANSWER_MS = 5000;
const UNDONE_OPTIONS = [
  'collapsedGroups',
  'expandedNodes',
  'hiddenNodes',
  'hiddenLinks',
  'hiddenCategories',
  'filterValues',
  'timeRange',
];
const SELECTION_OPTIONS = ['selection', 'selectedLinks'];

/** It holds the other side: what was before it, or once it is undone, what was after it. */
interface Step {
  change: NetChange;
  /** Undefined for an option that was not set. */
  options: Fields;
  places: Places;
  dropped?: ReadonlyMap<unknown, Point>;
  wasMoving: boolean;
  /** The gesture that may add to it. */
  gesture?: unknown;
}

const textOf = (value: unknown): string => JSON.stringify(value ?? []);

const kindsOf = (patch: GraphPatch): string[] =>
  Object.entries(patch).flatMap(([part, lists]) =>
    Object.keys(lists)
      .filter((kind) => lists[kind]?.length)
      .map((kind) => part + kind),
  );

/** The steps that can be undone and redone. A step is a change of the data, of options, of the picture, or of several. */
export class History implements UndoHistory {
  /** What counts as one gesture besides a drag of a range, such as a double click. */
  gesture?: object;
  #done: Step[] = [];
  #undone: Step[] = [];
  readonly #pictures: Pictures;
  /** The options as they were last seen: the value, and the same if it was set. */
  #seen: Record<string, [value: unknown, given: unknown]> = {};
  /** The step that takes in what changes now. Null while changes belong to none. */
  #recording?: Step | null;
  /** The step that a press would make, if it became a drag. */
  #pressed?: Step;
  #expected?: { kinds: string[]; until: number; arrived(diff: Diff): void };
  /** Whether the data has had its first picture. What sets that up is no step. */
  #hasPicture: boolean;

  constructor(
    private readonly host: PluginHost,
    private readonly changed: () => void,
  ) {
    this.#pictures = new Pictures(host);
    this.#hasPicture = !(host.preparing || host.restoring || host.data.awaited);
    this.#seeOptions();
    host.on('data', (diff) => this.#dataChanged(diff));
    host.on('graph', ({ replaced }) => replaced && this.#recording === undefined && !this.#expected && this.clear());
    host.on('frame', () => (this.#hasPicture ||= !host.preparing && !host.restoring && !host.data.loading));
  }

  get canUndo(): boolean {
    return this.#done.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  undo(): boolean {
    return this.#travel(this.#done, this.#undone);
  }

  redo(): boolean {
    return this.#travel(this.#undone, this.#done);
  }

  clear(): void {
    const hadSteps = this.canUndo || this.canRedo;
    [this.#done, this.#undone, this.#hasPicture] = [[], [], false];
    this.#pressed = this.#expected = undefined;
    this.#pictures.clear();
    if (hadSteps) this.changed();
  }

  record(run: () => void, continues = false): void {
    if (this.#recording !== undefined) return run();
    this.host.flush();
    const step = (continues && !this.canRedo && this.#done.at(-1)) || this.#begin();
    const selection = this.#read(SELECTION_OPTIONS);
    this.#expected = undefined;
    this.#within(step, run);
    if (step.change.removes || this.#expected) step.options = { ...selection, ...step.options };
    const hasOptions = UNDONE_OPTIONS.some((name) => name in step.options);
    if (step.change.size || hasOptions || (!this.#expected && this.#pictures.hasChanged)) this.#commit(step);
  }

  aside(run: () => void): void {
    const recording = this.#recording;
    this.#recording = null;
    run();
    this.#recording = recording;
  }

  expect(patch: GraphPatch): void {
    const step = this.#recording;
    if (!step) return;
    this.#expect(patch, (diff) => {
      step.change.add(diff);
      this.#commit(step);
    });
  }

  /** Call before nodes may be dragged, and `dropped` if they were. */
  pressed(): void {
    this.#pressed = this.#begin();
  }

  dropped(): void {
    if (this.#pressed) this.#commit(this.#pressed);
    this.#pressed = undefined;
  }

  /** Call when options have changed, before anything follows them. */
  update(): void {
    const { host } = this;
    if (host.restoring) this.clear();
    const before = this.#seen;
    this.#seeOptions();
    const names = UNDONE_OPTIONS.filter((name) => {
      const [[old, wasGiven], [value, given]] = [before[name], this.#seen[name]];
      return old !== value && (wasGiven ?? given) !== undefined && textOf(old) !== textOf(value);
    });
    if (!names.length || this.#recording === null || (!this.#hasPicture && !this.#recording)) return;
    const gesture = host.use('adjusting') ?? this.gesture;
    const last = this.#done.at(-1);
    const step = this.#recording ?? (gesture && last?.gesture === gesture && !this.canRedo ? last : this.#begin());
    for (const name of names) if (!(name in step.options)) step.options[name] = before[name][1];
    step.gesture = gesture;
    if (!this.#recording) this.#commit(step);
  }

  #read(names: readonly string[]): Fields {
    const { host } = this;
    return Object.fromEntries(names.map((name) => [name, host.isGiven(name) ? host.options[name] : undefined]));
  }

  #seeOptions(): void {
    const given = this.#read(UNDONE_OPTIONS);
    this.#seen = Object.fromEntries(UNDONE_OPTIONS.map((name) => [name, [this.host.options[name], given[name]]]));
  }

  #within(step: Step | null, run: () => void): void {
    this.#recording = step;
    try {
      run();
      this.host.flush();
    } finally {
      this.#recording = undefined;
    }
  }

  #begin(): Step {
    const { layout } = this.host;
    this.#pictures.mark(this.#done.at(-1)?.places);
    const dropped = this.host.use('dropped')?.places;
    return { change: new NetChange(), options: {}, places: new Map(), dropped, wasMoving: layout.running };
  }

  #commit(step: Step): void {
    const done = this.#done;
    if (step === done.at(-1)) return;
    done.push(step);
    this.#undone = [];
    let size = 0;
    const tooOld = done.findLastIndex(({ change, places }) => (size += change.size + places.size) > MAX_SIZE);
    done.splice(0, Math.max(Math.min(tooOld + 1, done.length - 1), done.length - MAX_STEPS));
    this.changed();
  }

  #expect(patch: GraphPatch, arrived: (diff: Diff) => void): void {
    this.#expected = { kinds: kindsOf(patch), until: performance.now() + ANSWER_MS, arrived };
  }

  #dataChanged(diff: Diff): void {
    if (this.#recording === null) return;
    if (this.#recording) return void this.#recording.change.add(diff);
    // Options that come with the page's data, such as the groups that start collapsed, are part of that.
    this.#seeOptions();
    const expected = this.#expected;
    if (!expected) return;
    const isLate = performance.now() > expected.until;
    const kinds = isLate ? [] : new NetChange().add(diff).kinds;
    const isAnswer = expected.kinds.some((kind) => kinds.includes(kind));
    if (isLate || isAnswer) this.#expected = undefined;
    if (isAnswer) expected.arrived(diff);
  }

  #travel(from: Step[], to: Step[]): boolean {
    const { host } = this;
    const pictures = this.#pictures;
    host.flush();
    if (!from.length || host.pointer.moving || this.#recording !== undefined) return false;
    const now = this.#begin();
    const step = from.pop()!;
    const { graph } = host;
    const { change, options, places, dropped, wasMoving } = step;
    to.push({ ...now, change, options: this.#read(Object.keys(options)), places: pictures.counterpartOf(places) });
    const setOptions = (names: readonly string[]): void => {
      for (const name of names) if (name in options) host.setOption(name, options[name]);
      host.flush();
    };
    const finish = (): void => {
      const service = host.use('dropped');
      if (service && dropped && textOf([...dropped]) !== textOf([...service.places])) service.places = dropped;
      if (places.size || host.graph !== graph || (host.layout.running && !wasMoving))
        pictures.returnTo(places, wasMoving);
      for (const name of SELECTION_OPTIONS) if (name in options) host.setOption(name, options[name]);
    };
    this.#expected = undefined;
    this.#within(null, () => {
      setOptions(UNDONE_OPTIONS);
      const refused = this.#apply(change.invert());
      if (refused) this.#expect(refused, finish);
      else finish();
    });
    this.changed();
    return true;
  }

  /** The page hears of it as of any edit. Returns the patch if the page has cancelled it, and has yet to make it itself. */
  #apply(change: NetChange): GraphPatch | undefined {
    const { host } = this;
    const { store } = host.data;
    const { diff, patch } = change.rebase(store);
    if (!diff.length) return undefined;
    let hasAnswered = false;
    const stop = host.on('data', () => (hasAnswered = true));
    const proceeds = host.emit('graph-edit', patch);
    if (!proceeds) host.flush();
    stop();
    if (proceeds) host.data.apply(hasAnswered ? change.rebase(store).diff : diff);
    return proceeds || hasAnswered ? undefined : patch;
  }
}
