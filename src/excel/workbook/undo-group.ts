import { run } from './run';

/** Writes to the workbook. When `isRetry`, an earlier attempt failed, and may have left any part of its work. */
export type Write = (context: Excel.RequestContext, isRetry: boolean) => Promise<void>;

/**
 * Gives the way to run a write so that one Ctrl+Z takes it all back, where Excel can undo an add-in's work. Excel refuses
 * to group some writes, with `UndoNotSupported`, and some of its builds fail on the option itself, with no code that says
 * so. So a grouped write that fails is made again without it, and if that works the option is not asked for again.
 */
export function undoGrouper(): (write: Write) => Promise<void> {
  let hasFailed = false;
  return async (write) => {
    if (hasFailed || !Office.context.requirements.isSetSupported('ExcelApi', '1.20')) {
      return run((context) => write(context, false));
    }
    try {
      await run((context) => write(context, false), { mergeUndoGroup: true });
    } catch {
      await run((context) => write(context, true));
      hasFailed = true;
    }
  };
}
