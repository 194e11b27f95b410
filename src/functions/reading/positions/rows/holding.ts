/** A row that holds a position. */
import { Refusal } from '../../../../pricing/refusal';
import { quote } from '../../../../tasks/validation/check';
import type { NumberedRow } from '../../table';
import type { Section } from '../sections';
import { mayBeIn, type Instrument } from './instrument';

export interface Holding {
  readonly row: NumberedRow;
  readonly section: Section;
  readonly instrument: Instrument;
}

/** Whether a holding is in an underlying, or may be, in which case reading it refuses it. */
export const concerns = ({ instrument }: Holding, underlying: string): boolean =>
  instrument.underlying === underlying || mayBeIn(instrument, underlying);

/** Refuses a holding that only may be in the chosen underlying. */
export function requireUnderlying({ instrument: { label, underlying } }: Holding, chosen?: string): void {
  if (!chosen || underlying === chosen) return;
  const subject = label ? quote(label) : 'It names no underlying, so it';
  throw new Refusal(`${subject} may be a position in ${chosen}. Give it that symbol if it is, or else remove the row.`);
}

export function bySection(holdings: readonly Holding[]): Map<Section, Holding[]> {
  const sections = new Map(holdings.map(({ section }): [Section, Holding[]] => [section, []]));
  for (const holding of holdings) sections.get(holding.section)?.push(holding);
  return sections;
}
