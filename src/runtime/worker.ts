/** The entry of a pricing worker. */
import { expose } from 'comlink';
import { Runner } from './runner';
import { Slicer } from './slicer';
import { warmUpTasks } from './warm-up';

const runner = new Runner(new Slicer());
expose(runner);
runner.warmUp(warmUpTasks());
