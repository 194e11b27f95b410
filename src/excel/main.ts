/** The entry of Excel's page, and of its workers too, so that Excel downloads the engine only once. */
import { serveTasks } from '../runtime/worker';
import { start } from './start';

if ('WorkerGlobalScope' in globalThis) serveTasks();
else start((globalThis.document?.currentScript as HTMLScriptElement | null)?.src ?? 'addin.js');
