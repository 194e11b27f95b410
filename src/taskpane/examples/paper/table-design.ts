import type { ParameterName } from '../../../functions/catalog';
import type { LatticeMethod } from '../../../pricing/lattice/settings';
import { PAPER } from '../../names';
import { reference, type Area } from '../../../workbook/address';
import { FOUR_DECIMALS } from '../../../workbook/appearance';
import { callText, quoted, type Named } from '../../../workbook/call';
import { putArguments } from '../../../workbook/input-block';
import type { Design, Layout } from '../../../workbook/layout';
import type { PaperTable, PrintedColumn, PrintedInput } from './paper-table';

/** The reference columns have no method: they are the model's price. */
const METHODS: Partial<Record<PrintedColumn, LatticeMethod>> = {
  Simonato: 'markov',
  Amin: 'amin',
  Dai: 'dai',
  HS: 'hs',
  HScut: 'hscut',
};

const CAVEATS: Partial<Record<PrintedColumn, string>> = {
  Simonato: "Simonato: the paper does not give the chain's number of states, so the digits differ.",
  Amin: 'Amin: the printed figures suggest a grid too narrow for the jumps, and are not reproduced.',
  Dai: 'Dai: the lattice is rebuilt from its description, so the figures differ a little.',
};

const MISREAD =
  "The printed reference column read γ′ as γ, so it prices another market. Live is the table's market; Misread is that other.";

const HEADING_ROW = 7;
/** The shared inputs are to the left of the table. */
const FIRST_COLUMN = 3;
const FIGURES = { numberFormat: FOUR_DECIMALS };

function argumentFrom(input: PrintedInput, cells: string): [ParameterName, string] {
  if (input === 'sigma²') return ['sigma', `SQRT(${cells})`];
  if (input === 'delta²') return ['delta', `SQRT(${cells})`];
  return input === 'days' ? ['T', `${cells}/365`] : [input, cells];
}

function drawTable(layout: Layout, table: PaperTable): Area {
  const { contract, mean, varying, columns, rows, misprints } = table;
  const misread = mean === 'log';
  layout.putTitle(
    `${table.name}: ${table.subject}`,
    `From ${PAPER}.`,
    'Each printed figure stands beside a live formula. Red ones are wrong as printed; the notes say how.',
    ...columns.flatMap((name) => CAVEATS[name] ?? []),
    ...(misread ? [MISREAD] : []),
  );
  const args: Named<string> = putArguments(layout, HEADING_ROW + 1, contract);

  const firstRow = HEADING_ROW + 2;
  let nextColumn = FIRST_COLUMN;
  const newColumn = (group: string, heading: string, role: 'heading' | 'numberHeading' = 'numberHeading') => {
    layout.putColumn(HEADING_ROW, nextColumn, [group, heading], { role });
    return nextColumn++;
  };
  const putLive = (group: string, heading: string, changes: Named<string>) => {
    const cells = layout.area(firstRow, newColumn(group, heading), rows.length, 1);
    return layout.putFormula(cells, callText('JDPRICE', { ...args, ...changes }), { ...FIGURES, role: 'result' });
  };

  layout.putColumn(
    firstRow,
    newColumn('', 'Panel', 'heading'),
    rows.map(([panel]) => panel),
  );
  varying.forEach((input, index) => {
    const values = rows.map(([, inputs]) => inputs[index]);
    const cells = layout.putColumn(firstRow, newColumn('', input), values, { role: 'input' });
    const [name, text] = argumentFrom(input, reference(cells));
    args[name] = text;
  });

  const live = columns.map((name, index) => {
    const column = newColumn(name, 'Printed');
    layout.putColumn(
      firstRow,
      column,
      rows.map(([, , printed]) => printed[index] ?? ''),
      FIGURES,
    );
    const method = METHODS[name];
    const wrong = misprints.filter((misprint) => misprint.columns.includes(name)).flatMap((misprint) => misprint.rows);
    for (const row of misread && !method ? rows.keys() : wrong) {
      layout.putRow(firstRow + row, column, [rows[row][2][index]], { ...FIGURES, role: 'misprint' });
    }
    const options = quoted(`mean=${mean}${method ? `; method=${method}` : ''}`);
    return putLive(name, 'Live', method ? { options } : { options, n: undefined });
  });
  if (misread) putLive(columns[columns.length - 1], 'Misread', { n: undefined });

  const notes = rows.map((_, row) => misprints.find((misprint) => misprint.rows.includes(row))?.note ?? '');
  layout.putColumn(firstRow, nextColumn, notes, { role: 'note' });
  return live[columns.indexOf('HScut')];
}

/** A table of the paper, with a live column beside each printed one. */
export function tableDesign(table: PaperTable): Design {
  const inputWidths = Array<number>(1 + table.varying.length).fill(9);
  const figureWidths = Array<number>(2 * table.columns.length + 1).fill(12);
  return {
    name: table.name,
    columnWidths: [8, 10, 2, ...inputWidths, ...figureWidths],
    draw: (layout) => drawTable(layout, table),
  };
}
