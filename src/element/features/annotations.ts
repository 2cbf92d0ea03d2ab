import type { Feature } from './index.js';

export default class implements Feature {
  update(): void {}
}
