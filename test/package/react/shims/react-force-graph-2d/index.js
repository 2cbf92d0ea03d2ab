export { default } from 'force-graph-element/compat/react';
