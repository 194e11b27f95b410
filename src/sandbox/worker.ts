/** The entry of the sandbox's workers. */
import { serveTasks } from '../runtime/worker';

serveTasks();
