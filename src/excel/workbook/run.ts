import { OBSTACLES } from '../../workbook/placement';

type Batch<Result> = (context: Excel.RequestContext) => Promise<Result>;

const EDITING = 'InvalidOperationInCellEditMode';
const RETRY_MILLISECONDS = 300;

const EXPLANATIONS: Partial<Record<string, string>> = {
  [EDITING]: OBSTACLES.editing,
  AccessDenied: 'Excel refused the change: the workbook is read-only or protected.',
  InvalidSelection: 'Select a cell or one block of cells, rather than a chart, a picture or several ranges.',
  ItemNotFound: 'The sheet is no longer there: it has been renamed or deleted.',
};

export const codeOf = (error: unknown) => (error as Partial<OfficeExtension.Error>).code ?? '';

/** Runs a batch, and puts Excel's error codes in the user's words. */
export async function run<Result>(batch: Batch<Result>, options: Excel.RunOptions = {}): Promise<Result> {
  try {
    return await Excel.run(options, batch);
  } catch (cause) {
    const explanation = EXPLANATIONS[codeOf(cause)];
    throw explanation ? new Error(explanation, { cause }) : cause;
  }
}

/** Runs a batch once no cell is being edited. Hosts that lack Excel's own `delayForCellEdit` ignore it, so this retries. */
export async function runWhenFree<Result>(batch: Batch<Result>): Promise<Result> {
  for (;;) {
    try {
      return await run(batch);
    } catch (error) {
      if (codeOf((error as Error).cause ?? error) !== EDITING) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
  }
}
