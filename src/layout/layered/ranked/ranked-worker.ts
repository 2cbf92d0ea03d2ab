// A module of its own, so that only pages with a large diagram download the steps a second time.

export { default } from 'inline-source:./draw.ts';
