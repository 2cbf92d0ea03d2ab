import { messageOf, type Reporter } from '../errors.js';
import { dispatch } from './events.js';

/** A stream of patches may bring another warning with each. */
const MAX_REMEMBERED = 1000;

/** Sends warnings and errors as events, and to the console. What would repeat on every frame or update shows once. */
export class Problems implements Reporter {
  readonly #warned = new Set<string>();
  readonly #threw = new Set<string>();

  constructor(private readonly host: EventTarget) {}

  warn(code: string, message: string): void {
    if (this.#warned.has(message)) return;
    if (this.#warned.size >= MAX_REMEMBERED) this.forgetWarnings();
    this.#warned.add(message);
    // Warnings arise in the middle of an update, which a listener must not see half done.
    queueMicrotask(() => {
      if (dispatch(this.host, 'graph-warning', { code, message })) console.warn(`<force-graph>: ${message}`);
    });
  }

  error(code: string, message: string, cause?: unknown): void {
    queueMicrotask(() => {
      if (dispatch(this.host, 'graph-error', { code, message }))
        console.error(`<force-graph>: ${message}`, cause ?? '');
    });
  }

  threw(where: string, error: unknown): void {
    if (this.#threw.has(where)) return;
    this.#threw.add(where);
    this.error('callback-error', `${where} threw: ${messageOf(error)}`, error);
  }

  /** Runs a user's function. Undefined when it throws. */
  guard<Result>(where: string, run: () => Result): Result | undefined {
    try {
      return run();
    } catch (error) {
      this.threw(where, error);
    }
  }

  /** A new function gets a new hearing. */
  forgive(where: string): void {
    this.#threw.delete(where);
  }

  /** Another graph may have the same faults, and they are news again. */
  forgetWarnings(): void {
    this.#warned.clear();
  }
}
