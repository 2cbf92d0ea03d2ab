/** Resolves as `promise` does, or to `fallback` once the time is up. */
export function within(limitMs, promise, fallback) {
  let timer;
  const limit = new Promise((resolve) => (timer = setTimeout(resolve, limitMs, fallback)));
  return Promise.race([promise, limit]).finally(() => clearTimeout(timer));
}
