export * from 'force-graph-element/compat/react';
export { default } from 'force-graph-element/compat/react';
