import { BuiltInUIPart } from '@univerjs/preset-sheets-core';
import type { FUniver } from '@univerjs/presets';

/** In milliseconds: time for the sheet and the pane to be drawn with their first results. */
const HEAD_START = 600;

/** The toolbar is a third of the work of starting, so it comes last. Its place is kept. Returns the way to show it. */
export function deferToolbar(univer: FUniver): () => void {
  univer.setUIVisible(BuiltInUIPart.TOOLBAR, false);
  return () =>
    void setTimeout(() => requestAnimationFrame(() => univer.setUIVisible(BuiltInUIPart.TOOLBAR, true)), HEAD_START);
}
