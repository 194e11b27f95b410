import { notationOf } from '../../../functions/reading/column';
import { isDateText, readDate } from '../../../functions/reading/dates';
import { isNumberText, readNumberText, type DecimalMark } from '../../../functions/reading/numbers';
import { unlessRefused } from '../../../pricing/refusal';
import { DATE, DATE_AND_TIME, PERCENT } from '../../../workbook/appearance';

/** A field as a cell. One that is `inDoubt` is a number or a date with two readings, and has stayed text. */
export interface Converted {
  readonly value: number | string;
  readonly format?: string;
  readonly inDoubt?: boolean;
}

/** Digits with their marks and signs. With a word, as in `25bp` or `0.1 BTC`, a number would lose its meaning. */
const BARE_NUMBER = /^[\d\s.,'’+\-−()%$€£¥]+(e[+-]?\d+)?$/i;
/** A leading zero, more digits than a number holds, a price in 32nds, or a CUSIP with an E in it. */
const CODE = /^0\d|^\d{16,}$|^\d{1,3}['’]\d{1,3}$|^(?=.{9}$)\d{3,}E\d+$/;
/** A cell's date has no zone. The functions read such text, and take it to UTC. */
const ZONED_TIME = /:\d\d(?!(:\d\d(\.\d+)?)?( ?[ap]m)?$)/i;

const isNumber = (text: string) => BARE_NUMBER.test(text) && !CODE.test(text) && isNumberText(text);
const isDate = (text: string) => !/^\d+$/.test(text) && !ZONED_TIME.test(text) && isDateText(text);

/** The decimal mark that some fields show, if they agree on one. */
export const decimalMarkIn = (fields: readonly string[]): DecimalMark | undefined =>
  notationOf('K', [...new Set(fields)].map((field) => field.trim()).filter(isNumber)).decimalMark;

function finiteValue(read: () => number): number | undefined {
  const value = unlessRefused(read);
  return Number.isFinite(value) ? value : undefined;
}

/** The dates among some texts: all of them or none, since a column half converted could not settle its own order. */
function datesIn(texts: readonly string[]): Map<string, number | undefined> {
  const dates = texts.filter(isDate);
  const { dateOrders } = notationOf('when', dates);
  const serials = dates.map((text) => finiteValue(() => readDate('when', text, dateOrders)));
  const allRead = !serials.includes(undefined);
  return new Map(dates.map((text, index) => [text, allRead ? serials[index] : undefined]));
}

/**
 * Converts a column's numbers and dates as the functions would read them. The column settles the doubts of its own
 * fields, such as 1.250 or 6/7/2027; `fileMark` is the decimal mark where it does not.
 */
export function columnConverter(fields: readonly string[], fileMark?: DecimalMark): (field: string) => Converted {
  const texts = [...new Set(fields.map((field) => field.trim()))];
  const mark = decimalMarkIn(texts) ?? fileMark;
  const dates = datesIn(texts.filter((text) => !isNumber(text)));

  return (field) => {
    const text = field.trim();
    if (!dates.has(text) && !isNumber(text)) return { value: field };
    // A strike is the input whose doubts the functions never settle by guessing.
    const value = dates.has(text) ? dates.get(text) : finiteValue(() => readNumberText('K', text, mark));
    if (value === undefined) return { value: field, inDoubt: true };
    if (dates.has(text)) return { value, format: Number.isInteger(value) ? DATE : DATE_AND_TIME };
    return { value, format: text.includes('%') ? PERCENT : undefined };
  };
}
