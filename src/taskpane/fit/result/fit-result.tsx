import { Button, Checkbox } from '@fluentui/react-components';
import { useEffect, useRef, useState } from 'react';
import { show } from '../../../pricing/refusal';
import { counted, percent } from '../../format';
import type { GridStart } from '../../inputs';
import { Chart } from '../../ui/chart';
import { Facts } from '../../ui/facts';
import { ChoiceField } from '../../ui/fields';
import { InsertButton } from '../../ui/insert-button';
import { Warnings } from '../../ui/notice';
import { gridStartOf, middleSmile } from '../fitted-option';
import { fitDesign, isQuickToList } from '../sheet/design';
import type { Fitted } from '../use-fit';
import { DatedJumps } from './dated-jumps';
import { fitFacts, volPoints } from './facts';
import { LeftOut } from './left-out';
import { missPlot, smilePlot, termPlot } from './plots';
import { expiryName, type Smile } from './smiles';

function smileName(smile: Smile): string {
  const quotes = counted(smile.quotesUsed, 'quote', 'quotes');
  return `${expiryName(smile)}, ${smile.inside === undefined ? quotes : `${percent(smile.inside, 0)} inside`}`;
}

function SmileCharts({ smile }: { smile: Smile }) {
  const source = smile.byParity ? 'put-call parity' : 'the spot and the schedule';
  return (
    <>
      <Chart
        plot={smilePlot(smile)}
        description={`Black-Scholes volatility by strike. The forward is ${show(smile.forward, 6)}, from ${source}.`}
      />
      <Chart
        plot={missPlot(smile)}
        description={`The fit less each quote, in points of volatility. The typical miss of these ${smile.quotesUsed} is ${volPoints(smile.error)}.`}
      />
    </>
  );
}

export function FitResult({ fitted, onGrid }: { fitted: Fitted; onGrid: (start: GridStart) => void }) {
  const { fit, smiles, market } = fitted;
  const [chosen, setChosen] = useState(String(middleSmile(fitted)));
  const [listsQuotes, setListsQuotes] = useState(isQuickToList(fit));
  const smile = smiles[Number(chosen)];
  const top = useRef<HTMLElement>(null);
  useEffect(() => void top.current?.scrollIntoView({ block: 'start' }), []);
  return (
    <>
      <section ref={top} className="fit-result">
        <h2>The fit</h2>
        <Warnings warnings={fit.warnings} />
        <Facts facts={fitFacts(fit)} />
        <div className="fit-buttons">
          <InsertButton primary design={fitDesign(fitted, smile, listsQuotes)} destination="new sheet">
            Write to a sheet
          </InsertButton>
          <Button onClick={() => onGrid(gridStartOf(fitted, smile))}>Start a grid</Button>
        </div>
        <Checkbox
          label={`Price every quote on the sheet${isQuickToList(fit) ? '' : ' (slow)'}`}
          checked={listsQuotes}
          onChange={(_, { checked }) => setListsQuotes(checked === true)}
        />
      </section>
      <section>
        <div className="fields">
          <ChoiceField
            label="Smile"
            span={6}
            choices={Object.fromEntries(smiles.map((one, index) => [index, smileName(one)]))}
            value={chosen}
            onChange={setChosen}
          />
        </div>
        <SmileCharts smile={smile} />
      </section>
      {smiles.length > 1 && (
        <section>
          <h2>Term structure</h2>
          <Chart
            plot={termPlot(smiles)}
            description="sigma is the diffusion alone. Jumps and earnings make up the rest of the quoted volatility."
          />
        </section>
      )}
      <DatedJumps fit={fit} convention={market.options.mean ?? 'gamma'} />
      <LeftOut fit={fit} />
    </>
  );
}
