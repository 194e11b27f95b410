/** The readers of long tables, run to their end without pauses. */
import { readChain as chainReader } from '../../src/functions/reading/chain/read-chain';
import { readPositions as positionsReader } from '../../src/functions/reading/positions';
import { finish } from '../../src/pricing/work';

export const readChain = (range, options?) => finish(chainReader(range, options));
export const readPositions = (range, curved?) => finish(positionsReader(range, curved));
