import type { Contract } from '../../pricing/model/contract';
import { chance } from '../format';
import { Facts } from '../ui/facts';
import { useOutcomes } from '../ui/use-outcomes';

/** The model's chance that the spot is past the strike at expiry. */
export function InTheMoney({ contract }: { contract: Contract }) {
  const event = contract.type === 'put' ? 'below' : 'above';
  const [outcome] = useOutcomes<'probability'>([{ kind: 'probability', contract, event, level: contract.strike }]);
  const label = 'Ends in the money';
  if (outcome && outcome.status !== 'done')
    return <Facts facts={[{ label, value: 'none', meaning: outcome.message }]} />;
  const held = contract.style === 'european' ? '' : ' if it is held to expiry';
  const meaning = `The chance${held}, under the pricing measure.`;
  return <Facts facts={[{ label, value: outcome ? chance(outcome.answer) : '…', meaning }]} />;
}
