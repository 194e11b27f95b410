import { expose } from 'comlink';
import { Runner } from './runner';
import { Slicer } from './slicer';
import { warmUpTasks } from './warm-up';

/** Makes this thread a pricing worker. */
export function serveTasks(): void {
  const runner = new Runner(new Slicer());
  expose(runner);
  runner.warmUp(warmUpTasks());
}
