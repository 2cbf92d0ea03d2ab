import type { Progress } from './types.js';

/** Runs `steps` as the part of a larger job that lies between the shares `from` and `to`. */
export function* within<Result>(steps: Progress<Result>, from: number, to: number): Progress<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield from + (to - from) * step.value;
  }
}
