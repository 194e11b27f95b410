import type { OptionType } from '../../../pricing/model/contract';
import { refuse } from '../../../tasks/validation/check';
import type { Column } from '../headers/labels';
import { bare } from '../text';
import { vocabulary, wordOf } from '../words';

/** What a chain's column can be read as, and the field of a quote that each fills. */
export const FIELD_OF_ROLE = {
  strike: 'strike',
  'strike/1000': 'strike',
  type: 'type',
  symbol: 'symbol',
  expiry: 'time',
  days: 'time',
  months: 'time',
  years: 'time',
  'time of day': 'timeOfDay',
  bid: 'bid',
  ask: 'ask',
  price: 'price',
  volatility: 'volatility',
  'volatility%': 'volatility',
  'last trade': 'lastTrade',
  underlying: 'underlying',
  spot: 'spot',
  today: 'today',
  ignore: undefined,
} as const;

export type Role = keyof typeof FIELD_OF_ROLE;
export type Field = NonNullable<(typeof FIELD_OF_ROLE)[Role]>;
export const ROLES = Object.keys(FIELD_OF_ROLE) as Role[];

export interface Meaning {
  readonly role: Role;
  /** Where calls and puts stand side by side: whose column it is. */
  readonly side?: OptionType;
}

/** A column that may fill a field. Of several, the lowest rank does. */
export interface Candidate extends Meaning, Column {
  readonly rank: number;
  /** In a column of types that holds TRUE and FALSE, or 1 and -1: the type that TRUE or 1 stands for. */
  readonly flagged?: OptionType;
}

/** The rank of a column that the user has named. */
export const CORRECTED = -1;

/** The user's meanings, by the column's index. */
export type Corrections = ReadonlyMap<number, Meaning>;

export const isPriceRole = (role: Role): boolean => role === 'bid' || role === 'ask' || role === 'price';
export const isQuoteRole = (role: Role): boolean => isPriceRole(role) || FIELD_OF_ROLE[role] === 'volatility';

/** Such as `call bid`. */
export const meaningText = ({ role, side }: Meaning): string => (side ? `${side} ${role}` : role);

/** The value of the option `columns`, such as `3 strike, 5 call bid`. */
export const correctionsText = (corrections: Corrections): string =>
  [...corrections].map(([index, meaning]) => `${index + 1} ${meaningText(meaning)}`).join(', ');

const ROLE_WORDS = vocabulary(ROLES, {
  strike: 'k',
  expiry: 'expiration',
  years: 't',
  ask: 'offer',
  price: 'mid mark last',
  volatility: 'iv vol',
  'volatility%': 'iv% vol%',
  ignore: 'ignored skip',
});

/** Reads the option `columns` for a chain of `width` columns. */
export function readCorrections(text: string, width: number): Corrections {
  const corrections = new Map<number, Meaning>();
  for (const entry of text.split(',').filter((part) => part.trim() !== '')) {
    const [number, ...words] = entry.trim().split(/\s+/);
    const side = wordOf('type', words[0]);
    const hasSide = (side === 'call' || side === 'put') && words.length > 1;
    const role = ROLE_WORDS.get(bare(words.slice(hasSide ? 1 : 0).join('')));
    if (!role || !/^\d+$/.test(number)) {
      const form = 'Give the number of a column and its meaning, as in "columns=2 strike, 5 call bid".';
      refuse('An entry of columns', entry.trim(), `${form} The meanings are ${ROLES.join(', ')}.`);
    }
    const index = Number(number) - 1;
    if (index < 0 || index >= width) refuse('An entry of columns', entry.trim(), `The chain has ${width} columns.`);
    // A later entry may add the side, as one who follows two refusals in turn does.
    const earlier = corrections.get(index);
    if (earlier && (earlier.role !== role || earlier.side)) refuse('columns', text, `It names column ${number} twice.`);
    corrections.set(index, { role, side: hasSide ? side : undefined });
  }
  return corrections;
}

/** The option that gives columns a role, each on its own side, as a refusal suggests it. */
export function correction(columns: readonly Candidate[], role: Role): string {
  return `"columns=${correctionsText(new Map(columns.map(({ index, side }) => [index, { role, side }])))}"`;
}
