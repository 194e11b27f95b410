import { createAddIn } from '../functions';
import { browserWorkers } from '../runtime/browser-workers';
import { showPane } from '../taskpane/show-pane';
import { systemTheme } from '../taskpane/theme';
import { switchFocusOnF6 } from './page/switch-focus';

const [sheet, pane, loading] = ['sheet', 'pane', 'loading'].map((id) => document.getElementById(id)!);

async function showSandbox(): Promise<void> {
  const url = new URL('sandbox/start.js', document.baseURI).href;
  const { start } = (await import(/* webpackIgnore: true */ url)) as typeof import('./start');
  const host = await start(sheet, () => createAddIn(browserWorkers('worker.js')));
  await host.addIn.loadReaders();
  showPane(pane, host, systemTheme);
  switchFocusOnF6(pane);
  loading.remove();
}

showSandbox().catch(
  (error) => (loading.textContent = `The sandbox could not start. Reload the page. ${String(error)}`),
);
