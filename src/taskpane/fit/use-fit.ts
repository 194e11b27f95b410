import { useEffect, useRef, useState } from 'react';
import type { Fit } from '../../pricing/fitting/fit-types';
import { withQuotes } from '../../pricing/fitting/packed-quotes';
import { fitTask } from '../../tasks/validation/fit';
import { messageOf } from '../format';
import { useHost } from '../host';
import { inSlices } from './in-slices';
import { readMarket, type Market, type MarketForm } from './market';
import type { Reading } from './read-table';

/** A fit, with all that it was made from. */
export interface Fitted {
  readonly reading: Reading;
  readonly market: Market;
  readonly fit: Fit;
}

export type FitState =
  | { readonly status: 'idle' | 'running' | 'stopped' }
  | { readonly status: 'refused'; readonly message: string; readonly reading: Reading }
  | ({ readonly status: 'done' } & Fitted);

/** Runs one fit at a time, in a worker. The cells that are written afterwards find it in the cache. */
export function useFit() {
  const { addIn } = useHost();
  const [state, setState] = useState<FitState>({ status: 'idle' });
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  async function run(reading: Reading, form: MarketForm, signal: AbortSignal): Promise<FitState> {
    // The chain's own refusal is shown with its columns.
    if (!reading.chain) return { status: 'idle' };
    const market = readMarket(form, reading.chain);
    const task = await inSlices(fitTask({ quotes: reading.chain.quotes, ...market }));
    const outcome = await addIn.run<'fit'>(task, signal);
    if (outcome.status === 'done')
      return { status: 'done', reading, market, fit: await inSlices(withQuotes(outcome.answer)) };
    return outcome.status === 'stopped'
      ? { status: 'stopped' }
      : { status: 'refused', message: outcome.message, reading };
  }

  function end(status: 'idle' | 'running' | 'stopped') {
    running.current?.abort();
    setState({ status });
  }

  /** `refresh` fetches the chain's cells again, since they may have changed. */
  async function start(shown: Reading, refresh: (old: Reading) => Promise<Reading>, form: MarketForm) {
    end('running');
    const { signal } = (running.current = new AbortController());
    let reading = shown;
    let next: FitState;
    try {
      reading = await refresh(shown);
      next = await run(reading, form, signal);
    } catch (error) {
      next = { status: 'refused', message: messageOf(error), reading };
    }
    if (!signal.aborted) setState(next);
  }

  return { state, start, stop: () => end('stopped'), clear: () => end('idle') };
}
