import { useEffect, useRef, useState } from 'react';
import type { AddIn } from '../../functions/add-in';
import type { Fit } from '../../pricing/fitting/fit-types';
import type { ExerciseStyle } from '../../pricing/model/contract';
import type { Task } from '../../tasks/task';
import type { FitInput, FitOptions } from '../../tasks/validation/fit';
import { messageOf } from '../format';
import { useHost } from '../host';
import { fitFormula, formOf, type MarketForm } from './market';
import type { Reading } from './read-table';
import { runFit } from './run-fit';
import type { Smile } from './result/smiles';

/** JDFIT's arguments besides its chain, as it read them. */
export interface Market extends Omit<FitInput, 'quotes'> {
  readonly style: ExerciseStyle;
  readonly options: FitOptions;
}

/** A fit, with all that it was made from. */
export interface Fitted {
  readonly reading: Reading;
  readonly market: Market;
  readonly fit: Fit;
  readonly smiles: readonly Smile[];
}

export type FitState =
  | { readonly status: 'idle' | 'running' | 'stopped' }
  | { readonly status: 'refused'; readonly message: string; readonly reading: Reading }
  | ({ readonly status: 'done' } & Fitted);

async function run(addIn: AddIn, reading: Reading, typed: Partial<MarketForm>, signal: AbortSignal): Promise<FitState> {
  const { chain } = reading;
  // The chain's own refusal is shown with its columns.
  if (!chain) return { status: 'idle' };
  const request = await addIn.request(fitFormula({ ...formOf(chain), ...typed }, reading, chain), 0, 0);
  if (!request || 'error' in request) throw new Error(request?.error);
  const outcome = await runFit(addIn, request.task as Task<'fit'>, signal);
  if (outcome.status === 'done') {
    return { status: 'done', reading, market: request.inputs as unknown as Market, ...outcome.answer };
  }
  return outcome.status === 'stopped'
    ? { status: 'stopped' }
    : { status: 'refused', message: outcome.message, reading };
}

/** Runs one fit at a time, in a worker. The cells that are written afterwards find it in the cache. */
export function useFit() {
  const { addIn } = useHost();
  const [state, setState] = useState<FitState>({ status: 'idle' });
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  function end(status: 'idle' | 'running' | 'stopped') {
    running.current?.abort();
    setState({ status });
  }

  /** `refresh` fetches the chain's cells again, since they may have changed, and with them its day and its spot. */
  async function start(shown: Reading, refresh: (old: Reading) => Promise<Reading>, typed: Partial<MarketForm>) {
    end('running');
    const { signal } = (running.current = new AbortController());
    let reading = shown;
    let next: FitState;
    try {
      reading = await refresh(shown);
      next = await run(addIn, reading, typed, signal);
    } catch (error) {
      next = { status: 'refused', message: messageOf(error), reading };
    }
    if (!signal.aborted) setState(next);
  }

  return { state, start, stop: () => end('stopped'), clear: () => end('idle') };
}
