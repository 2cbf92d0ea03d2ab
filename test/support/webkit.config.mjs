// Needs Debian's webkit2gtk-driver and xvfb.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import base from '../../web-test-runner.config.mjs';
import { webdriverLauncher } from './webdriver-launcher.mjs';
import { ENGINE_TESTS } from './browser.mjs';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** The driver prints nothing when it is ready. */
async function listening(port) {
  for (let attempt = 0; attempt < 300; attempt++) {
    const socket = connect(port, '127.0.0.1');
    if (await once(socket, 'connect').catch(() => null)) return socket.end();
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  throw new Error('WebKitWebDriver did not start.');
}

const { launcher, commands } = webdriverLauncher('WebKitGTK', async () => {
  const port = await freePort();
  const driver = spawn('WebKitWebDriver', [`--port=${port}`], { stdio: 'ignore' });
  await listening(port);
  const send = async (method, route, body) => {
    const response = await fetch(`http://127.0.0.1:${port}/session${route}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  const { sessionId } = await send('POST', '', { capabilities: {} });
  await send('POST', `/${sessionId}/window/rect`, { width: 800, height: 640 });
  return {
    open: (url) => send('POST', `/${sessionId}/url`, { url }),
    perform: (actions) => send('POST', `/${sessionId}/actions`, { actions }),
    // Classic WebDriver has no clip.
    screenshot: async () => ({ whole: await send('GET', `/${sessionId}/screenshot`) }),
    close: () => send('DELETE', `/${sessionId}`).finally(() => driver.kill()),
  };
});

export default {
  ...base,
  files: ENGINE_TESTS,
  // The launcher has one page.
  concurrency: 1,
  browsers: [launcher],
  plugins: [...base.plugins, commands],
};
