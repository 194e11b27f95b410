import { Button } from '@fluentui/react-components';
import { useEffect, useRef, useState } from 'react';
import { show } from '../../pricing/refusal';
import { counted, percent } from '../format';
import type { GridStart } from '../inputs';
import { Chart } from '../ui/chart';
import { Facts } from '../ui/facts';
import { ChoiceField } from '../ui/fields';
import { InsertButton } from '../ui/insert-button';
import { Warnings } from '../ui/notice';
import { fitDesign } from './design';
import { fitFacts } from './facts';
import { gridStartOf } from './fitted-option';
import { LeftOut } from './left-out';
import { expiryName } from './names';
import { smilePlot, smileQuotes, termPlot } from './plots';
import type { Fitted } from './use-fit';

export function FitResult({ fitted, onGrid }: { fitted: Fitted; onGrid: (start: GridStart) => void }) {
  const { fit } = fitted;
  const expiries = fit.expiries.filter(({ quotesUsed }) => quotesUsed > 0);
  const [chosen, setChosen] = useState(String(expiries.length >> 1));
  const expiry = expiries[Number(chosen)];
  const choices = expiries.map(
    (one, i) => [i, `${expiryName(one)}, ${counted(one.quotesUsed, 'quote', 'quotes')}`] as const,
  );
  const top = useRef<HTMLElement>(null);
  useEffect(() => void top.current?.scrollIntoView({ block: 'start' }), []);
  return (
    <>
      <section ref={top} className="fit-result">
        <h2>The fit</h2>
        <Warnings warnings={fit.warnings} />
        <Facts facts={fitFacts(fit)} />
        <div className="fit-buttons">
          <InsertButton primary design={fitDesign(fitted, expiry)} destination="new sheet">
            Write to a sheet
          </InsertButton>
          <Button onClick={() => onGrid(gridStartOf(fitted, expiry))}>Start a grid</Button>
        </div>
      </section>
      <section>
        <div className="fields">
          <ChoiceField
            label="Smile"
            span={6}
            choices={Object.fromEntries(choices)}
            value={chosen}
            onChange={setChosen}
          />
        </div>
        <Chart
          plot={smilePlot(smileQuotes(fit, expiry), expiry.forward)}
          description={
            `Black-Scholes volatility by strike. sigma is ${percent(expiry.sigma)}, and the forward is ` +
            `${show(expiry.forward, 6)}, from ${expiry.byParity ? 'put-call parity' : 'the spot and the schedule'}.`
          }
        />
      </section>
      {expiries.length > 1 && (
        <section>
          <h2>Term structure</h2>
          <Chart
            plot={termPlot(fit, expiries)}
            description="sigma is the diffusion alone. Jumps and earnings make up the rest of the quoted volatility."
          />
        </section>
      )}
      <LeftOut fit={fit} />
    </>
  );
}
