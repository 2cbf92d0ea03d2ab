import { messageOf } from '../errors.js';
import type { ProblemsApi } from './contract.js';
import type { Emit, ProblemDetail } from './events.js';

/** Bounds the memory of warnings, since each patch of a stream may bring a new one. */
const MAX_REMEMBERED = 1000;

/** Sends warnings and errors as events, and to the console. What would repeat on every frame or update shows once. */
export class Problems implements ProblemsApi {
  /** The warnings about the present data that the page has not dealt with. Undefined until there has been one. */
  notes?: ProblemDetail[];
  /** The codes of the notes that the user has closed. They stay closed for later states of the same data. */
  readonly dismissed = new Set<string>();
  /** By message, whether the page let the event pass. */
  readonly #warned = new Map<string, Promise<boolean>>();
  #dataVersion = 0;
  readonly #threw = new Set<string>();

  constructor(private readonly emit: Emit) {}

  warn(code: string, message: string): void {
    if (this.#warned.has(message)) return;
    if (this.#warned.size >= MAX_REMEMBERED) this.clearWarnings();
    // Warnings arise in the middle of an update, which a listener must not see half done.
    const passed = Promise.resolve().then(() => {
      const passes = this.emit('graph-warning', { code, message });
      if (passes) console.warn(`<force-graph>: ${message}`);
      return passes;
    });
    this.#warned.set(message, passed);
  }

  /** Warns that something of the data was left out or guessed, which also concerns whoever looks at the picture. */
  warnOfData(code: string, message: string): void {
    const version = this.#dataVersion;
    this.warn(code, message);
    void this.#warned.get(message)!.then((passed) => {
      if (passed && version === this.#dataVersion) (this.notes ??= []).push({ code, message });
    });
  }

  /** Call when data is about to be shown that brings warnings of its own. */
  clearNotes(): void {
    this.#dataVersion++;
    this.notes &&= [];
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
