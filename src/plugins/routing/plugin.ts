import type { Plugin } from '../../plugin.js';
import type { Options } from './index.js';

export default { name: 'routing', setup() {} } satisfies Plugin<Options>;
