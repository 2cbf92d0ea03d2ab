// Gives the tests that run in Node the globals that those in a browser have.

export { after, afterEach, before, beforeEach, describe, it } from 'node:test';
