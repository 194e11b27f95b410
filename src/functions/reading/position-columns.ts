import { Refusal } from '../../pricing/refusal';
import { quote } from '../../tasks/validation/check';
import { bare } from './text';
import { vocabulary } from './words';

export const OPTION_FIELDS = ['K', 'r', 'sigma', 'lambda', 'gamma', 'delta', 'T'] as const;
export const COMMON_FIELDS = ['quantity', 'type', 'S'] as const;
export const OPTIONAL_FIELDS = ['style', 'q', 'n', 'multiplier'] as const;

/** `side` is no input. It is read only to catch a short position that has a positive quantity. */
const FIELDS = [...COMMON_FIELDS, ...OPTION_FIELDS, ...OPTIONAL_FIELDS, 'side'] as const;
export type PositionField = (typeof FIELDS)[number];
export type PositionColumns = Partial<Record<PositionField, number>>;

/** Headers that can only mean the field. Two for one field are refused. */
const SURE = vocabulary(FIELDS, {
  quantity: 'qty',
  type: 'optiontype putcall callput cp pc',
  S: 's0 spot spotprice underlyingprice stockprice spots',
  K: 'strike strikeprice exerciseprice strikek',
  r: 'riskfreerate riskfree interestrate rater',
  sigma: 'σ',
  lambda: 'λ jumprate jumpintensity jumpsayear',
  gamma: 'γ jumpmean meanjump',
  delta: 'δ jumpvol jumpvolatility',
  T: 'tyears',
  style: 'exercisestyle',
  q: 'dividendyield divyield',
  n: 'steps',
  multiplier: 'mult contractmultiplier',
});

/** Headers that a table may also use for something else. They count only where no sure one names the field. */
const LIKELY = vocabulary(FIELDS, {
  quantity: 'position pos contracts lots units size',
  type: 'right instrument kind',
  S: 'underlying',
  r: 'rate',
  sigma: 'vol volatility',
  lambda: 'intensity',
  T: 'expiry expiration expirydate expirationdate maturity years timetoexpiry yearstoexpiry',
  style: 'exercise',
  q: 'yield',
  multiplier: 'contractsize lotsize',
  side: 'buysell longshort direction bs',
});

const fieldOf = (cell: unknown) => SURE.get(bare(cell)) ?? LIKELY.get(bare(cell));

/** The fewest named columns in a header: those of a book of stock. */
export const isPositionHeader = (cells: readonly unknown[]): boolean =>
  new Set(cells.flatMap((cell) => fieldOf(cell) ?? [])).size >= COMMON_FIELDS.length;

export function positionColumns(header: readonly unknown[]): PositionColumns {
  const columns: PositionColumns = {};
  for (const field of FIELDS) {
    const matches = (names: typeof SURE) => header.flatMap((cell, i) => (names.get(bare(cell)) === field ? [i] : []));
    const sure = matches(SURE);
    const [first, second] = sure.length > 0 ? sure : matches(LIKELY);
    if (second !== undefined && field !== 'side') {
      const both = `${quote(header[first])} and ${quote(header[second])}`;
      throw new Refusal(`positions has two columns for ${field}: ${both}. Rename or remove one.`);
    }
    columns[field] = first;
  }
  return columns;
}

export function requireColumns(columns: PositionColumns, fields: readonly PositionField[]): void {
  const missing = fields.filter((field) => columns[field] === undefined);
  if (missing.length === 0) return;
  throw new Refusal(
    `positions has no column headed ${missing.join(', ')}. Its header must name ` +
      `${[...COMMON_FIELDS, ...OPTION_FIELDS].join(', ')}, and may name ${OPTIONAL_FIELDS.join(', ')}.`,
  );
}
