/** `npm run bench`, or `npm run bench -- methods workbook` for some parts. */
import { cpus } from 'node:os';
import { benchEstimation } from './estimation';
import { benchFitting } from './fitting';
import { benchFunctions } from './functions';
import { benchLattice } from './lattice';
import { benchMethods } from './methods';
import { benchNoJumps } from './no-jumps';
import { benchWorkbook } from './workbook';

const PARTS: Record<string, () => void | Promise<void>> = {
  functions: benchFunctions,
  workbook: benchWorkbook,
  fitting: benchFitting,
  estimation: benchEstimation,
  'no-jumps': benchNoJumps,
  methods: benchMethods,
  lattice: benchLattice,
};

async function main(named: string[]): Promise<void> {
  const unknown = named.find((name) => !(name in PARTS));
  if (unknown) throw new Error(`"${unknown}" is not a part of the benchmark. Use ${Object.keys(PARTS).join(', ')}.`);
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
  for (const name of named.length > 0 ? named : Object.keys(PARTS)) await PARTS[name]();
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
