import { createServer as createHttpServer, type RequestListener, type Server } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import { functionsJson } from '../functions/metadata';
import { UsageError } from './usage-error';

export interface Credentials {
  readonly cert: Buffer;
  readonly key: Buffer;
}

/** A worker takes its policy from its own response, not from the page. It has no need of the network. */
const WORKER_POLICY = "default-src 'none'; script-src 'wasm-unsafe-eval'";

function explain(error: NodeJS.ErrnoException, port: number): Error {
  const cause = { EADDRINUSE: 'is in use by another program', EACCES: 'is not open to this user' }[error.code ?? ''];
  return cause
    ? new UsageError(`Port ${port} ${cause}. Stop that program, or choose another port with --port.`)
    : error;
}

/** Serves `folder` on loopback, and nothing outside it. Port 0 takes any free one. `url` ends in a slash. */
export function serve(
  folder: string,
  port: number,
  credentials?: Credentials,
): Promise<{ server: Server; url: string }> {
  // sirv lists the files once, so no path in a request ever reaches the file system.
  const files = sirv(folder, { etag: true, maxAge: 0 });
  let url = '';
  const respond: RequestListener = (request, response) => {
    const path = request.url?.split('?')[0];
    response.setHeader('X-Content-Type-Options', 'nosniff');
    if (path === '/addin.js' || path === '/worker.js') response.setHeader('Content-Security-Policy', WORKER_POLICY);
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    } else if (path === '/functions.json') {
      response.writeHead(200, { 'Content-Type': 'application/json', 'Access-Control-Allow-Origin': '*' });
      response.end(functionsJson(url));
    } else files(request, response);
  };
  const server = credentials ? createHttpsServer(credentials, respond) : createHttpServer(respond);
  return new Promise((resolve, reject) => {
    server.once('error', (error) => reject(explain(error, port)));
    server.listen(port, '127.0.0.1', () => {
      url = `${credentials ? 'https://localhost' : 'http://127.0.0.1'}:${(server.address() as AddressInfo).port}/`;
      resolve({ server, url });
    });
  });
}
