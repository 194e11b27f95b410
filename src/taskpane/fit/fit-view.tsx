import { Button, ProgressBar } from '@fluentui/react-components';
import { useEffect, useState, type FormEvent } from 'react';
import type { Chain } from '../../functions/reading/chain/read-chain';
import { addressOf } from '../../workbook/address';
import { useActivity } from '../activity/progress';
import { counted } from '../format';
import type { OfferedFit } from '../grid/book/use-fits';
import type { GridStart } from '../inputs';
import { ActionButton } from '../ui/action-button';
import { Notice } from '../ui/notice';
import { ChainColumns } from './chain-columns';
import { FitResult } from './result/fit-result';
import './fit.css';
import { chainAddress, middleSmile } from './fitted-option';
import { HistoryView } from './history/history-view';
import { formOf, type MarketForm } from './market';
import { JumpsField, MarketFields } from './market-fields';
import { isSameTable, placeOf } from './read-table';
import { RestOfChain } from './rest-of-chain';
import { useReading } from './use-reading';
import { fitDesign } from './sheet/design';
import { useFit, type FitState, type Fitted } from './use-fit';

function summaryOf({ quotes }: Chain): string {
  const expiries = new Set(quotes.map(({ T }) => T)).size;
  const types = (['call', 'put'] as const).map((type) => quotes.filter((quote) => quote.type === type).length);
  const options = types.some(Boolean)
    ? `${counted(types[0], 'call', 'calls')} and ${counted(types[1], 'put', 'puts')}`
    : counted(quotes.length, 'volatility', 'volatilities');
  return `${options}, at ${counted(expiries, 'expiry', 'expiries')}.`;
}

function offerOf(fitted: Fitted): OfferedFit {
  const design = fitDesign(fitted, fitted.smiles[middleSmile(fitted)], false);
  return { source: chainAddress(fitted), design, schedule: fitted.fit.schedule };
}

function Running({ onStop }: { onStop: () => void }) {
  const { pending, underWay } = useActivity();
  return (
    <div className="spread">
      <ProgressBar
        aria-label="Fitting"
        thickness="large"
        value={pending === 1 && underWay > 0 ? underWay : undefined}
      />
      <Button onClick={onStop}>Stop</Button>
    </div>
  );
}

interface Props {
  readonly shown: boolean;
  readonly onGrid: (start: GridStart) => void;
  /** Takes the latest fit of a chain, for a book to use. */
  readonly onFitted: (fit: OfferedFit | undefined) => void;
}

export function FitView({ shown, onGrid, onFitted }: Props) {
  const { state: latest, start, stop, clear } = useFit();
  useEffect(() => onFitted(latest.status === 'done' ? offerOf(latest) : undefined), [latest, onFitted]);
  const source = useReading(shown && latest.status !== 'running');
  const [typed, setTyped] = useState<Record<string, Partial<MarketForm>>>({});
  const { reading } = source;
  const takeSelection = () => source.takeSelection().then(clear);

  if (!reading) {
    return (
      <section>
        <h2>Fit the model to an option chain or a price history</h2>
        <p>Paste either into a sheet as you downloaded it, with its headers, and select any cell in it.</p>
        <p className="quiet">If it has empty rows, select all of it. To try synthetic data, see Examples.</p>
        <ActionButton action={takeSelection}>Use the selection</ActionButton>
      </section>
    );
  }

  const { table, chain, problem } = reading;
  const [place, address] = [placeOf(table), addressOf(table.sheet, table.area)];
  const takeInstead = <ActionButton action={takeSelection}>Use the selection instead</ActionButton>;
  if (reading.isHistory) {
    return (
      <HistoryView key={place} table={table} onGrid={onGrid}>
        {takeInstead}
      </HistoryView>
    );
  }

  // The last fit waits out of sight while another chain is selected, or its own has changed.
  const isElsewhere = 'reading' in latest && !isSameTable(latest.reading.table, table);
  const state: FitState = isElsewhere ? { status: 'idle' } : latest;
  const form = chain && { ...formOf(chain), ...typed[place] };
  function edit(change: Partial<MarketForm>) {
    setTyped({ ...typed, [place]: { ...typed[place], ...change } });
    clear();
  }
  function submit(event: FormEvent) {
    event.preventDefault();
    if (reading) void start(reading, source.refresh, typed[place] ?? {});
  }
  return (
    <>
      <section>
        <h2>The chain in {address}</h2>
        {chain && <p>{summaryOf(chain)}</p>}
        {problem && <Notice intent="error">{problem}</Notice>}
        <RestOfChain
          reading={reading}
          onTake={(whole) => {
            source.hold(whole);
            clear();
          }}
        />
        <ChainColumns
          key={place}
          reading={reading}
          onCorrect={(index, meaning) => void source.correct(reading, index, meaning).then(clear)}
          onReset={() => void source.forgetCorrections(reading).then(clear)}
        />
        {takeInstead}
      </section>
      {chain && form && (
        <form onSubmit={submit}>
          <MarketFields chain={chain} form={form} onChange={edit} />
          <JumpsField form={form} onChange={edit} />
          {state.status === 'running' ? (
            <Running onStop={stop} />
          ) : (
            <Button type="submit" appearance={state.status === 'done' ? 'secondary' : 'primary'}>
              {state.status === 'done' ? 'Fit again' : 'Fit the chain'}
            </Button>
          )}
          {state.status === 'refused' && (
            <Notice intent="error" reveal>
              {state.message}
            </Notice>
          )}
          {state.status === 'stopped' && (
            <Notice intent="note" reveal>
              The fit was stopped.
            </Notice>
          )}
        </form>
      )}
      {state.status === 'done' && <FitResult fitted={state} onGrid={onGrid} />}
    </>
  );
}
