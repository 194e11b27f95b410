import { readFileSync } from 'node:fs';
import vm from 'node:vm';

const RESPONSE = 2;

/** The loader would wait for scripts that never come, so only short timers fire. */
const shortTimer = (callback, delay = 0) => (delay <= 500 ? setTimeout(callback, delay) : undefined);

export const runScript = (page, file) => vm.runInContext(readFileSync(file, 'utf8'), page, { filename: file });

/**
 * Loads files of Microsoft's Office.js into a bare page. `answer` plays Excel: it is given the body of each request,
 * and returns that of the response.
 */
export function officePage(files, answer) {
  const bridge = {
    onMessageFromHost: undefined,
    sendMessageToHost(text) {
      const { id, message } = JSON.parse(text);
      setImmediate(() => {
        const response = { statusCode: 200, headers: {}, body: JSON.stringify(answer(message.body)) };
        bridge.onMessageFromHost(JSON.stringify({ id, type: RESPONSE, message: response }));
      });
    },
  };
  // Both the script tag that the loader looks for and the head that it adds to. It fetches nothing.
  const element = { src: `http://localhost/${files[0]}`, getAttribute: () => null, appendChild() {} };
  const page = vm.createContext({
    _richApiNativeBridge: bridge,
    atob,
    clearTimeout,
    console,
    performance,
    setTimeout: shortTimer,
    addEventListener() {},
    location: { href: 'http://localhost/', search: '' },
    navigator: { userAgent: '' },
    history: {},
    document: {
      getElementsByTagName: () => [element],
      getElementById: () => ({}),
      createElement: () => ({ setAttribute() {} }),
      readyState: 'loading',
      listeners: {},
      addEventListener(event, listener) {
        this.listeners[event] = listener;
      },
    },
  });
  page.window = page.self = page;
  for (const file of files) runScript(page, require.resolve(`@microsoft/office-js/dist/${file}`));
  return page;
}
