import type { PaperTable } from './paper-table';

export const TABLE_4: PaperTable = {
  name: 'Table 4',
  subject: 'American calls',
  contract: { type: 'call', style: 'american', K: 100, r: 0.05, sigma: 0.4, lambda: 1, T: 0.5, q: 0.03, n: 150 },
  mean: 'log',
  varying: ['S', 'gamma', 'delta'],
  columns: ['Simonato', 'Dai', 'HS', 'HScut', 'Benchmark'],
  rows: [
    ['A', [80, 0, 0.198], [4.0966, 4.0839, 4.0956, 5.0956, 4.05]],
    ['A', [100, 0, 0.198], [12.7026, 12.6936, 12.6912, 12.6912, 12.68]],
    ['A', [120, 0, 0.198], [26.2072, 26.2035, 26.2015, 26.2015, 26.22]],
    ['B', [80, 0.0488, 0.1888], [4.2107, 4.1867, 4.1983, 4.1983, 4.12]],
    ['B', [100, 0.0488, 0.1888], [12.7409, 12.7344, 12.7312, 12.7312, 12.68]],
    ['B', [120, 0.0488, 0.1888], [26.1668, 26.1624, 26.1591, 26.1591, 26.14]],
    ['C', [80, -0.0513, 0.2082], [4.0685, 4.0722, 4.0836, 4.0836, 4.07]],
    ['C', [100, -0.0513, 0.2082], [12.8002, 12.7887, 12.7868, 12.7868, 12.83]],
    ['C', [120, -0.0513, 0.2082], [26.3915, 26.3809, 26.3794, 26.3794, 26.46]],
  ],
  misprints: [
    { rows: [0], columns: ['HScut'], note: 'HScut is misprinted: 5.0956 should be 4.0956.' },
    { rows: [8], columns: ['HS', 'HScut'], note: 'HS and HScut are printed as 26.3794 but compute as 26.3796.' },
  ],
};
