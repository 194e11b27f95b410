import { readNumberText } from '../../../src/functions/reading/numbers';

test.each([
  ['5%', 0.05],
  ['7.1 %', 0.071],
  ['5,125%', 0.05125],
  [' 0.05\u00a0', 0.05],
  ['0,05', 0.05],
  ['0,125', 0.125],
  ['.5', 0.5],
  ['+2', 2],
  ['−0.5', -0.5],
  ['1E-6', 1e-6],
  ['1,5e2', 150],
  ['1,234.5', 1234.5],
  ['1.234,5', 1234.5],
  ['1 234,5', 1234.5],
  ['1\u202f000', 1000],
  ["1'000.25", 1000.25],
  ['1,000,000', 1e6],
  ['1234,567', 1234.567],
  ['$40', 40],
  ['40,50 €', 40.5],
  ['７.０２７５', 7.0275],
])('%j is %d', (text, expected) => {
  expect(readNumberText('S', text)).toBe(expected);
});

test.each([
  'abc',
  '1,2,3',
  '1.2.3',
  '0x10',
  '5%%',
  '1/2',
  '(0.05)',
  '1 2',
  '--1',
  'Infinity',
  '%',
  '2026-12-20',
  '12,34,567',
])('%j is refused', (text) => expect(() => readNumberText('S', text)).toThrow(`S is "${text}". It must be a number`));

test('a comma before three digits is in doubt', () => {
  expect(() => readNumberText('S', '1,000')).toThrow('S is "1,000". It could mean 1000 or 1.');
});

test('so is a point, for an argument that can be in the thousands', () => {
  expect(() => readNumberText('K', '1.250')).toThrow('It could mean 1250 or 1.25.');
  expect(readNumberText('T', '1.250')).toBe(1.25);
});
