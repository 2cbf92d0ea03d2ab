// A result is kept against one object (`cachedFor`), against several inputs (`Watch`), or against a text (`BoundedCache`).

/** Computes a value once for each object, such as a `Graph` or a `Scene`. The value goes when the object does. */
export function cachedFor<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key)!;
  };
}

/** Notices when the inputs of a result change. It holds objects weakly, so that it keeps no old graph alive. */
export class Watch {
  #last: unknown[] = [];

  /** Whether any input differs from that of the last call. */
  changed(...inputs: unknown[]): boolean {
    const isSame = (input: unknown, i: number): boolean => {
      const last = this.#last[i];
      // A freed object reads as undefined, which an input may be too.
      return last instanceof WeakRef ? !!input && input === last.deref() : input === last;
    };
    if (inputs.every(isSame)) return false;
    this.#last = inputs.map((input) => (typeof input === 'object' && input ? new WeakRef(input) : input));
    return true;
  }

  /** Makes the next call report a change. */
  reset(): void {
    this.#last = [];
  }
}

/** Values by key. Beyond its capacity it forgets the older half, as forgetting one by one would slow every hit. */
export class BoundedCache<Value> {
  #recent = new Map<string, Value>();
  #older = new Map<string, Value>();

  /** It keeps at least the last `capacity` keys that were used, and at most twice as many. */
  constructor(private readonly capacity: number) {}

  get(key: string): Value | undefined {
    const value = this.#recent.get(key);
    if (value !== undefined || !this.#older.has(key)) return value;
    return this.set(key, this.#older.get(key)!);
  }

  set(key: string, value: Value): Value {
    if (this.#recent.size >= this.capacity) {
      this.#older = this.#recent;
      this.#recent = new Map();
    }
    this.#recent.set(key, value);
    return value;
  }

  clear(): void {
    this.#recent.clear();
    this.#older.clear();
  }
}
