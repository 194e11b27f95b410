import { BuiltInUIPart } from '@univerjs/preset-sheets-core';
import type { FUniver } from '@univerjs/presets';
import { pause } from '../pause';

/** In milliseconds: the time that the pane gets to draw the first results, and the longest that they are waited for. */
const [DRAWING, LONGEST_WAIT] = [300, 2000];

/**
 * The toolbar is a third of the work of starting, so it comes after the first results. Its place is kept. Returns the
 * way to show it.
 */
export function deferToolbar(univer: FUniver): (calculated: Promise<void>) => Promise<void> {
  univer.setUIVisible(BuiltInUIPart.TOOLBAR, false);
  return async (calculated) => {
    await Promise.race([calculated, pause(LONGEST_WAIT)]);
    await pause(DRAWING);
    univer.setUIVisible(BuiltInUIPart.TOOLBAR, true);
  };
}
