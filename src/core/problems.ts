import { messageOf } from '../errors.js';
import type { ProblemsApi } from './contract.js';
import type { Emit } from './events.js';

/** Bounds the memory of warnings, since each patch of a stream may bring a new one. */
const MAX_REMEMBERED = 1000;

/** Sends warnings and errors as events, and to the console. What would repeat on every frame or update shows once. */
export class Problems implements ProblemsApi {
  readonly #warned = new Set<string>();
  readonly #threw = new Set<string>();

  constructor(private readonly emit: Emit) {}

  warn(code: string, message: string): void {
    if (this.#warned.has(message)) return;
    if (this.#warned.size >= MAX_REMEMBERED) this.clearWarnings();
    this.#warned.add(message);
    // Warnings arise in the middle of an update, which a listener must not see half done.
    queueMicrotask(() => {
      if (this.emit('graph-warning', { code, message })) console.warn(`<force-graph>: ${message}`);
    });
  }

  error(code: string, message: string, cause?: unknown): void {
    queueMicrotask(() => {
      if (this.emit('graph-error', { code, message })) console.error(`<force-graph>: ${message}`, cause ?? '');
    });
  }

  threw(where: string, error: unknown): void {
    if (this.#threw.has(where)) return;
    this.#threw.add(where);
    this.error('callback-error', `${where} threw: ${messageOf(error)}`, error);
  }

  guard<Result>(where: string, run: () => Result): Result | undefined {
    try {
      return run();
    } catch (error) {
      this.threw(where, error);
    }
  }

  /** Lets the next error of this function be reported. */
  clearError(where: string): void {
    this.#threw.delete(where);
  }

  /** Lets the same warnings be reported for another graph. */
  clearWarnings(): void {
    this.#warned.clear();
  }
}
