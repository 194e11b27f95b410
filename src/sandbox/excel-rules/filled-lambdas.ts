import { Interpreter } from '@univerjs/preset-sheets-core';
import type { Injector } from '@univerjs/presets';

/** Moves the references inside a LAMBDA with a formula that is filled down. Univer leaves them at the first cell's. */
export function moveLambdasWithFills(injector: Injector): void {
  const interpreter = injector.get(Interpreter);
  const execute = interpreter.execute.bind(interpreter);
  let outermost: Parameters<typeof execute>[0] | undefined;
  interpreter.execute = (part) => {
    if (outermost) return execute({ ...outermost, node: part.node });
    try {
      return execute((outermost = part));
    } finally {
      outermost = undefined;
    }
  };
}
