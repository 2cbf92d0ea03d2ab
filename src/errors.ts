/** A failure with a stable `code`. The element turns it into a `graph-error` event. */
export class GraphError extends Error {
  override readonly name: string = 'GraphError';
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }

  /** Goes by the name, because a page may hold several copies of this class. */
  static override [Symbol.hasInstance](value: unknown): value is GraphError {
    if (this !== GraphError) return super[Symbol.hasInstance](value);
    return value instanceof Error && value.name === 'GraphError';
  }
}

export function invalidData(message: string): GraphError {
  return new GraphError('invalid-data', message);
}

/** Receives the warnings and errors of the lower folders. */
export interface Reporter {
  warn(code: string, message: string): void;
  /** A user's function threw. `where` names it, and it is reported once. */
  threw(where: string, error: unknown): void;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function toGraphError(error: unknown, fallbackCode: string): GraphError {
  if (error instanceof GraphError) return error;
  return new GraphError(fallbackCode, messageOf(error), { cause: error });
}

/** A short description of any value, for messages. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value ? 'an object' : String(value);
}

const MAX_EXAMPLES = 3;

/** Counts the cases of one problem, so that thousands of them make one warning. */
export class Tally {
  count = 0;
  readonly #examples: string[] = [];

  add(place: string, value: unknown): void {
    if (this.count++ < MAX_EXAMPLES) this.#examples.push(`${place} is ${describe(value)}`);
  }

  report(reporter: Reporter, code: string, problem: string): void {
    if (!this.count) return;
    const more = this.count > MAX_EXAMPLES ? ', …' : '';
    reporter.warn(code, `${problem} (${this.count}): ${this.#examples.join(', ')}${more}`);
  }
}
