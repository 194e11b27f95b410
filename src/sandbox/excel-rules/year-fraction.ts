import { IFunctionService, NumberValueObject, type BaseValueObject } from '@univerjs/preset-sheets-core';
import type { Injector } from '@univerjs/presets';
import { dateOfSerial, serialOfTimestamp } from '../../tasks/validation/serials';
import { plainRows } from '../calculation/values';

const serialOf = (year: number, month: number, day: number) => serialOfTimestamp(Date.UTC(year, month, day));
const daysIn = (first: number, last = first) => serialOf(last + 1, 0, 1) - serialOf(first, 0, 1);

/** Excel's year for "actual/actual": up to a year, 366 days if a 29 February is among the dates; beyond, the mean year. */
function yearLength(start: number, end: number): number {
  const [from, to] = [dateOfSerial(start), dateOfSerial(end)];
  const [first, last] = [from.getUTCFullYear(), to.getUTCFullYear()];
  const dayOfYear = (date: Date) => 100 * date.getUTCMonth() + date.getUTCDate();
  if (last !== first + 1 || dayOfYear(to) > dayOfYear(from)) return daysIn(first, last) / (last - first + 1);
  const leapDays = [first, last].filter((year) => daysIn(year) === 366).map((year) => serialOf(year, 1, 29));
  return leapDays.some((day) => start <= day && day <= end) ? 366 : 365;
}

/** Mends YEARFRAC with basis 1, where Univer takes the mean year even for a few days round New Year. */
export function countActualYears(injector: Injector): void {
  const executor = injector.get(IFunctionService).getExecutor('YEARFRAC')!;
  const calculate = executor.calculate.bind(executor);
  executor.calculate = (...args: BaseValueObject[]) => {
    const result = calculate(...args) as BaseValueObject;
    if (result.isError() || args.length < 3 || Math.floor(Number(plainRows(args[2])[0][0])) !== 1) return result;
    // Basis 3 counts the days from day 0, whether the date is a number or text.
    const [zero, byDays] = [NumberValueObject.create(0), NumberValueObject.create(3)];
    const serialIn = (date: BaseValueObject) =>
      Math.floor(365 * Number((calculate(zero, date, byDays) as BaseValueObject).getValue()) + 1e-9);
    const [start, end] = [serialIn(args[0]), serialIn(args[1])].sort((one, other) => one - other);
    return NumberValueObject.create((end - start) / yearLength(start, end));
  };
}
