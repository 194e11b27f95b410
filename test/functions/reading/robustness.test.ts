import fc from 'fast-check';
import { readCell } from '../../../src/functions/reading/cells';
import { readChain, readPositions } from '../../support/readers';
import { readSchedule } from '../../../src/functions/reading/schedule';
import { LAYOUTS } from './chain-layouts';

const SEEDED = { seed: 1, numRuns: 80 };

const ODD_CELLS = [
  null,
  '',
  0,
  -1,
  1e300,
  46556,
  true,
  '-',
  '#REF!',
  { code: '#N/A' },
  {},
  '6/7/2027',
  '1,000',
  '(',
  'put',
];
const anyCell = fc.constantFrom(
  ...ODD_CELLS,
  'Calls',
  'Strike',
  'Bid',
  'Date',
  'quantity',
  'type',
  'S',
  'x'.repeat(3000),
);

/** The name of what `read` throws, or `Refusal` if it throws nothing. */
function thrownBy(read) {
  try {
    read();
    return 'Refusal';
  } catch (error) {
    return error.name === 'Refusal' ? error.name : error.stack;
  }
}

test('a chain with a few cells spoiled is read or refused, and never fails otherwise', () => {
  const spoils = fc.array(fc.tuple(fc.nat(), fc.nat(), anyCell), { maxLength: 8 });
  fc.assert(
    fc.property(fc.constantFrom(...Object.values(LAYOUTS)), spoils, (lines, changes) => {
      const table = lines.map((line) => Array.from({ length: 16 }, (_, i): unknown => line.split('|')[i] ?? ''));
      for (const [row, column, cell] of changes) table[row % table.length][column % 16] = cell;
      expect(thrownBy(() => readChain(table))).toBe('Refusal');
    }),
    SEEDED,
  );
});

test('so is any small table, as a chain, a schedule or a book', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(anyCell, anyCell, anyCell), { minLength: 1, maxLength: 5 }), (table) => {
      for (const read of [readChain, readSchedule, readPositions]) expect(thrownBy(() => read(table))).toBe('Refusal');
    }),
    SEEDED,
  );
});

test('a number is read back from the way that each of these countries writes it', () => {
  const formats = ['en-US', 'en-IN', 'de-DE', 'de-CH', 'fr-FR', 'sv-SE', 'pl-PL', 'pt-BR', 'ja-JP', 'he-IL'].flatMap(
    (locale) =>
      ['USD', 'EUR', 'INR', 'CHF'].map(
        (currency, i) =>
          new Intl.NumberFormat(locale, {
            style: 'currency',
            currency,
            currencySign: i % 2 ? 'accounting' : 'standard',
          }),
      ),
  );
  fc.assert(
    fc.property(
      fc.constantFrom(...formats),
      fc.integer({ min: 1, max: 1e9 }),
      fc.boolean(),
      (format, cents, negative) => {
        const value = (negative ? -cents : cents) / 100;
        expect(readCell('S', format.format(value))).toBe(value);
      },
    ),
    SEEDED,
  );
});
