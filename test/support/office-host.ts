/** The built add-in under Office.js's own loader, in a mock Excel. Every URL is answered from a file: none is fetched. */
import { existsSync } from 'node:fs';
import path from 'node:path';
import { LOCAL_URL } from '../../src/cli/manifest';
import { DIST } from './browser';
import { responder, WEB_LIMIT } from './excel-bridge';
import { fakeExcel } from './fake-excel';
import { webHost } from './office-web';
import { windowsHost } from './office-windows';

const OFFICE_JS = path.dirname(require.resolve('@microsoft/office-js/dist/office.js'));
const OFFICE_URL = /^https:\/\/appsforoffice\.microsoft\.com\/lib\/1\/hosted\//;

/** Excel 2021's, where any write clears Undo. */
const REQUIREMENTS = JSON.stringify({ excelapi: 1.14, sharedruntime: 1.1, customfunctions: 1.9 });

const [RICH_API_METHOD, MESSAGE_EVENT, WRITE_FLAG, REQUEST_TOO_LARGE] = [93, 33, 1, 5103];
const [HIDDEN, TASK_PANE] = [1, 2];
/** The function is cancelable, and takes error cells. */
const CALL_FLAGS = 1 | 4;

function fileAt(url) {
  const { pathname } = new URL(url);
  if (url.startsWith(LOCAL_URL)) return path.join(DIST, pathname);
  return OFFICE_URL.test(url) ? path.join(OFFICE_JS, pathname.replace('/lib/1/hosted/', '').toLowerCase()) : '';
}

/**
 * `platform` is `windows` or `web`. On the web Excel's own page is at `parent`; Office.js trusts the add-in's
 * own domain. `beforeListening` runs while Office.js waits for its first handler to be registered.
 */
export async function openExcel(
  browser,
  platform,
  { paneOpen = false, parent = 'https://localhost', beforeListening } = {},
) {
  const context = await browser.newContext({ viewport: { width: 320, height: 700 } });
  const page = await context.newPage();
  const host = fakeExcel();
  const excel = {
    host,
    page,
    sheet: host.root.Worksheets.Items[0],
    writes: [],
    faults: [],
    questions: [],
    completed: 0,
    paneOpen,
  };
  const send = (...entry) => page.evaluate((entry) => window.raise('message', [entry]), entry);
  excel.setPane = (open) => {
    excel.paneOpen = open;
    return send(65536, 65539, '', JSON.stringify({ visibility: open ? 'Visible' : 'Hidden' }), 0);
  };

  const waiting = new Map();
  let markReady;
  const ready = new Promise((resolve) => (markReady = resolve));
  host.service = {
    GetAppRuntimeState: () => (excel.paneOpen ? 'Visible' : 'Background'),
    SetAppRuntimeState: (state) => void excel.setPane(state === 'Visible'),
    _GetEnabledFeatures: () => 0,
    NotifyActionHandlerReady() {},
    SendTelemetryEvent() {},
    _SetOsfControlContainerReadyForCustomFunctions: () => void markReady(),
    SetInvocationArrayResults: (results) =>
      results.forEach(([id, ok, value]) => waiting.get(id)?.({ failed: !ok, value })),
  };
  host.service.CustomFunctions = host.service;

  const respond = responder(host);
  await context.exposeFunction('registered', (event) => event === MESSAGE_EVENT && beforeListening?.(excel));
  await context.exposeFunction('askExcel', (method, request) => {
    if (method !== RICH_API_METHOD) return [0, void excel.completed++];
    const [body, flags] = [request[4], request[6]];
    if (platform === 'web' && JSON.stringify(body).length > WEB_LIMIT) return [REQUEST_TOO_LARGE];
    const batch = JSON.parse(body);
    const toWorkbook = Object.values(batch.ObjectPaths).every(({ ObjectPathType }) => ObjectPathType !== 2);
    if (toWorkbook && flags & WRITE_FLAG) excel.writes.push(batch.Actions.map(({ Name }) => Name).filter(Boolean));
    const answer = respond(batch);
    if (answer.Error?.Code === 'FakeHostFault') excel.faults.push(answer.Error.Message);
    return [0, [200, [], JSON.stringify(answer)]];
  });

  const settings = { requirements: REQUIREMENTS, displayMode: paneOpen ? TASK_PANE : HIDDEN };
  const addIn = `${LOCAL_URL}taskpane.html?_host_Info=Excel$${platform === 'web' ? 'Web$16.00' : 'Win32$16.01'}$en-US$$$$3`;
  const framing = `<script>(${webHost})(${JSON.stringify(settings)})</script>
    <iframe style="width: 100%; height: 95vh" src="${addIn}#&_xdm_Info=conversation|jd|${parent}"></iframe>`;
  await context.route('**', (route) => {
    const url = route.request().url();
    if (url === `${parent}/`) return route.fulfill({ contentType: 'text/html', body: framing });
    return existsSync(fileAt(url)) ? route.fulfill({ path: fileAt(url) }) : route.abort();
  });
  page.on('pageerror', (error) => excel.faults.push(error.message));
  page.on('dialog', (dialog) => {
    excel.questions.push(dialog.message());
    void dialog.accept();
  });
  if (platform === 'windows') await page.addInitScript(windowsHost, settings);
  await page.goto(platform === 'web' ? parent : addIn);
  await ready;

  let lastId = 0;
  return Object.assign(excel, {
    pane: platform === 'web' ? page.frameLocator('iframe') : page,
    /** Resolves with what Excel receives. */
    call(name, args, address = 'Sheet1!Z1') {
      const id = ++lastId;
      const matrices = args.map((arg) => (arg === null || Array.isArray(arg) ? arg : [[arg]]));
      void send(1, 1000, '', JSON.stringify([id, name, matrices, address, CALL_FLAGS]), id);
      return new Promise((resolve) => waiting.set(id, resolve));
    },
    select(row, column) {
      host.select(excel.sheet, row, column);
      return page.evaluate(() => window.raise('selection', []));
    },
    command: (name) => page.evaluate((name) => window.raise('command', ['1', name, '{}']), name),
    close: () => context.close(),
  });
}
