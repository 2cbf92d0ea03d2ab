// A module of its own, so that only pages with a large graph download it.

export { default } from 'inline-worker:./entry.ts';
