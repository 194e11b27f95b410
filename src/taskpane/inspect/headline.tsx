import { figure } from '../format';
import { Notice } from '../ui/notice';
import type { Selection } from '../../workbook/workbook';
import { RecalculateButton } from './recalculate-button';

interface Props {
  readonly value: number;
  readonly caption: string;
  readonly format?: (value: number) => string;
  /** The selected cell, if it ought to show this very value. */
  readonly shownIn?: Selection;
}

/** Hosts keep 12 to 15 digits of a result. */
const SAME = 1e-9;

/** What a cell shows instead of `value`. Excel shows #BUSY! while it waits for that very value. */
function otherThan(value: number, shown: unknown): string | undefined {
  if (typeof shown === 'string') return shown.startsWith('#') && shown !== '#BUSY!' ? shown : undefined;
  const differs = typeof shown === 'number' && Math.abs(shown - value) > SAME * Math.max(1, Math.abs(value));
  return differs ? figure(shown) : undefined;
}

/** A result in large type. The add-in's record of a cell can be out of date, and a difference from the cell shows that. */
export function Headline({ value, caption, format = figure, shownIn }: Props) {
  const other = otherThan(value, shownIn?.value);
  return (
    <>
      <div>
        <p className="headline">{format(value)}</p>
        <p>{caption}</p>
      </div>
      {other && shownIn && (
        <>
          <Notice intent="warning">
            The cell shows {other}. It is still calculating, or it cannot show this result, or these details are out of
            date.
          </Notice>
          <RecalculateButton selection={shownIn} />
        </>
      )}
    </>
  );
}
