/** The readers of long tables, run to their end without pauses. */
import { readChain as chainReader } from '../../src/functions/reading/chain/read-chain';
import { readPositions as positionsReader } from '../../src/functions/reading/positions/read-positions';
import { finish } from '../../src/pricing/work';

export const readChain = (range, options?) => finish(chainReader(range, options));
export const readPositions = (range, options?, schedule?) => finish(positionsReader(range, options, schedule));
