import type { Formula } from '../../../functions/add-in';
import { isSingle, toRange, type Range } from '../../../functions/broadcast';
import { trimmed } from '../../../functions/trim';
import { addressOf } from '../../../workbook/address';
import type { FormulaCell } from '../../../workbook/workbook';
import { messageOf } from '../../format';
import type { Host } from '../../host';
import { balanced } from '../../../workbook/formula-text';
import { callSites, type CallSite } from './call-sites';
import { Evaluator } from './evaluator';
import { holds, Unreadable } from './operations';
import type { References } from './references';

/** One call of the add-in in a cell's formula. */
export interface KnownCall {
  readonly formula: Formula;
  /** The arguments as they are written. */
  readonly texts: readonly string[];
  /** False where the call is in a branch that the cell may not take. */
  readonly certain: boolean;
}

/** A call whose arguments are not known, and why. It is `curable` if calculating the cell would tell them. */
interface UnknownCall {
  readonly problem: string;
  readonly curable?: boolean;
}

type Call = KnownCall | UnknownCall;

type Reading = Range | null | Error;

/** Hosts keep 12 to 15 digits of a number. */
const SAME = 1e-11;

/** Whether a recorded argument can be the one just read. Only single numbers and texts are compared. */
function agrees(recorded: unknown, reading: Reading): boolean {
  if (reading instanceof Error || (reading && !isSingle(reading))) return true;
  const [was, is] = [toRange(recorded)[0][0] || 0, reading?.[0][0] || 0];
  if (typeof was === 'number' && typeof is === 'number') return Math.abs(was - is) <= SAME * Math.abs(is);
  return was === is || typeof was === 'object';
}

/** Whether the cell makes this call, if that can be told. */
async function isMade({ conditions }: CallSite, evaluator: Evaluator): Promise<boolean | undefined> {
  let certain = true;
  for (const { test, wanted } of conditions) {
    const outcome =
      test &&
      (await evaluator
        .value(test)
        .then(holds)
        .catch(() => undefined));
    if (outcome === undefined) certain = false;
    else if (outcome !== wanted) return false;
  }
  return certain || undefined;
}

/** Takes from `unclaimed` the newest recorded call that this site can have made. */
function claim(unclaimed: Formula[], { name }: CallSite, readings: readonly Reading[]): Formula | undefined {
  const index = unclaimed.findIndex(
    (call) => call.name === name && readings.every((reading, position) => agrees(call.args[position], reading)),
  );
  return index < 0 ? undefined : unclaimed.splice(index, 1)[0];
}

function parsed(formula: string): CallSite[] | undefined {
  try {
    return callSites(formula);
  } catch {
    return undefined;
  }
}

/**
 * The calls that a cell makes, the inner before the outer. Their arguments are read from the sheet; where one cannot be,
 * they are those that the add-in recorded when the cell was last calculated. Nothing is written or recalculated.
 */
export async function readCalls(
  host: Host,
  references: References,
  { sheet, cell, formula }: Omit<FormulaCell, 'value'>,
  signal: AbortSignal,
): Promise<Call[]> {
  const sites = parsed(formula);
  if (!sites) return [{ problem: 'Its formula could not be read.' }];
  const evaluator = new Evaluator(host, references, sheet, signal);
  const unclaimed = [...host.addIn.callsAt(addressOf(sheet, cell))];
  const textsOf = ({ args }: CallSite) =>
    args.map(({ node }) => (node?.loc ? balanced(formula.slice(...node.loc)) : ''));
  const calls: Call[] = [];
  const unread: { index: number; site: CallSite; readings: Reading[] }[] = [];

  for (const site of sites) {
    const made = await isMade(site, evaluator);
    if (made === false) continue;
    if (site.repeated) {
      calls.push({ problem: `It calls ${site.name} inside a LAMBDA. Give ${site.name} the whole range instead.` });
      continue;
    }
    const readings = await Promise.all(site.args.map((arg) => evaluator.argument(arg).catch((error: Error) => error)));
    const obstacle = readings.find((reading) => reading instanceof Error);
    if (!obstacle) {
      claim(unclaimed, site, readings);
      calls.push({
        formula: trimmed({ name: site.name, args: readings }),
        texts: textsOf(site),
        certain: made === true,
      });
      continue;
    }
    const reason = obstacle instanceof Unreadable ? `it uses ${obstacle.message}.` : messageOf(obstacle);
    unread.push({ index: calls.length, site, readings });
    calls.push({ problem: `The inputs of its ${site.name} are not known: ${reason}`, curable: true });
  }
  // The last call in the text was recorded last.
  for (const { index, site, readings } of unread.reverse()) {
    const recorded = claim(unclaimed, site, readings);
    if (recorded) calls[index] = { formula: recorded, texts: textsOf(site), certain: true };
  }
  return calls;
}
