import { gridDesign } from '../grid/design';
import { evenlySpaced } from '../grid/specification';
import { STARTING_INPUTS } from '../inputs';
import type { Design } from '../../workbook/layout';

export const SPOT_BY_VOLATILITY: Design = {
  ...gridDesign({
    inputs: STARTING_INPUTS,
    output: 'price',
    rows: { input: 'S', values: evenlySpaced(70, 130, 13) },
    columns: { input: 'sigma', values: evenlySpaced(0.1, 0.5, 5) },
  }),
  name: 'Spot by volatility',
};
