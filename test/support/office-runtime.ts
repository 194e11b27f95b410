import path from 'node:path';
import { DIST } from './browser';
import { officePage, runScript } from './office-page';

const [INVOKE, CANCEL] = [1000, 1001];
/** The function is cancelable, and takes error cells. */
const FLAGS = 1 | 4;

/** Loads the built add-in into Microsoft's own custom-functions runtime, and plays Excel's part. */
export async function startOfficeRuntime() {
  const waiting = new Map();
  let markReady;
  const ready = new Promise((resolve) => (markReady = resolve));
  const page = officePage(['custom-functions-runtime.debug.js'], ({ Actions }) => {
    if (Actions.some(({ Name }) => Name?.includes('ReadyForCustomFunctions'))) setImmediate(markReady);
    const results = Actions.flatMap((action) => action.ArgumentInfo?.Arguments?.[0] ?? []);
    for (const [id, succeeded, value] of results.filter(Array.isArray))
      waiting.get(id)?.({ failed: !succeeded, value });
    const features = Actions.filter(({ Name }) => Name === '_GetEnabledFeatures');
    return { Results: features.map(({ Id }) => ({ ActionId: Id, Value: 0 })) };
  });
  // The loader's handshake needs a real Excel, so its outcome is given.
  page.Office.onReady = async (callback) => callback({ host: 'Excel', addin: { visibilityMode: 'Hidden' } });
  runScript(page, path.join(DIST, 'addin.js'));
  page.document.listeners.DOMContentLoaded();
  await ready;

  const bridge = page._richApiNativeBridge;
  const send = (entry) => bridge.onMessageFromHost(JSON.stringify({ type: 3, message: { entries: [entry] } }));
  let lastId = 0;
  return {
    /** `result` is what Excel receives. */
    invoke(name, args) {
      const id = ++lastId;
      const matrices = args.map((arg) => (arg === null || Array.isArray(arg) ? arg : [[arg]]));
      const result = new Promise((resolve) => waiting.set(id, resolve));
      send([1, INVOKE, '', JSON.stringify([id, name, matrices, `Sheet1!A${id}`, FLAGS]), id]);
      return { result, cancel: () => send([1, CANCEL, '', JSON.stringify({ invocationId: id }), 0]) };
    },
  };
}
