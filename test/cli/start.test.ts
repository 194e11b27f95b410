import { EventEmitter } from 'node:events';
import { PassThrough } from 'node:stream';

/** Runs `npm start`'s script as on Windows with Excel, with stand-ins for the server and for Microsoft's tools. */
async function start({ certificate, sideloading }) {
  const servers = [];
  function spawn(_node, [, ...args]) {
    servers.push(args);
    const stdout = Object.assign(new PassThrough(), { pipe() {} });
    stdout.write('listening');
    return Object.assign(new EventEmitter(), { stdout });
  }
  jest.resetModules();
  jest.doMock('node:child_process', () => ({ spawn, spawnSync: () => ({ status: 0 }) }));
  jest.doMock('office-addin-dev-certs', () => ({ ensureCertificatesAreInstalled: certificate }));
  jest.doMock('office-addin-debugging', () => ({ AppType: {}, startDebugging: sideloading }));
  // Each test file has its own `process`.
  Object.defineProperty(process, 'platform', { value: 'win32', configurable: true });
  jest.replaceProperty(process, 'argv', ['node', 'start']);
  const printed = new Promise((resolve) => jest.spyOn(console, 'error').mockImplementation(resolve));
  await import('../../scripts/start');
  return { message: await printed, servers };
}

const fails = (reason) => () => Promise.reject(new Error(reason));

afterEach(() => jest.restoreAllMocks());

test('without a certificate it gives the reason, and serves the sandbox', async () => {
  expect(await start({ certificate: fails('The user cancelled.') })).toEqual({
    message: expect.stringMatching(/The user cancelled[^]*Serving the sandbox instead/),
    servers: [[]],
  });
});

test('when sideloading fails it gives the reason, and goes on serving', async () => {
  expect(await start({ certificate: async () => undefined, sideloading: fails('No registry.') })).toEqual({
    message: expect.stringMatching(/No registry[^]*Excel did not take the add-in/),
    servers: [['--https']],
  });
});
