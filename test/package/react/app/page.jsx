export { default } from '../src/Graph';
