import type { Context } from '../context.js';

export class KeyboardController {
  constructor(readonly context: Context) {}
}
