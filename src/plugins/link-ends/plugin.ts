import type { Plugin } from '../../plugin.js';
import type { Options } from './index.js';

export default { name: 'link-ends', setup() {} } satisfies Plugin<Options>;
