import { fixedZone, namedZone, secondsAhead, type Zone } from '../../tasks/validation/zones';

/**
 * The zones that markets keep, with their abbreviations. One with a number is that many hours ahead of UTC, even out of
 * its season. CST and IST are absent, since each names several zones.
 */
const MARKET_ZONES: Record<Zone, Record<string, number | null>> = {
  'America/New_York': { et: null, eastern: null, est: -5, edt: -4 },
  'America/Chicago': { ct: null, central: null, cdt: -5 },
  'America/Denver': { mt: null, mountain: null, mst: -7, mdt: -6 },
  'America/Los_Angeles': { pt: null, pacific: null, pst: -8, pdt: -7 },
  'Europe/London': { bst: 1 },
  'Europe/Berlin': { met: null, cet: 1, cest: 2 },
  'Europe/Athens': { eet: 2, eest: 3 },
  'Asia/Hong_Kong': { hkt: 8 },
  'Asia/Singapore': { sgt: 8 },
  'Asia/Tokyo': { jst: 9 },
  'Asia/Seoul': { kst: 9 },
  'Australia/Sydney': { aest: 10, aedt: 11 },
};

export const USUAL_ZONES: readonly Zone[] = Object.keys(MARKET_ZONES);

const ABBREVIATIONS = new Map(
  Object.entries(MARKET_ZONES).flatMap(([zone, names]) =>
    Object.entries(names).map(([name, hours]) => [name, { zone, hours }] as const),
  ),
);

const UTC = ['z', 'ut', 'utc', 'gmt'];
const OFFSET = /^(?:[a-z]{1,4})? ?([+-])(\d\d?):?(\d\d)?$/;
/** Shorter words are abbreviations, which a browser may guess at. */
const SHORTEST_NAME = 5;

/** The zone that tidy, lower-case text names. `local` is the time that it follows, if any. */
export function zoneOf(text: string, local?: number): Zone | undefined {
  if (UTC.includes(text)) return 'UTC';
  const offset = OFFSET.exec(text);
  if (offset) {
    const hours = Number(offset[2]) + Number(offset[3] ?? 0) / 60;
    return hours <= 14 && Number(offset[3] ?? 0) < 60 ? fixedZone(Number(`${offset[1]}1`) * hours) : undefined;
  }
  const known = ABBREVIATIONS.get(text);
  if (!known) return text.length >= SHORTEST_NAME ? namedZone(text) : undefined;
  const { zone, hours } = known;
  return hours === null || local === undefined || secondsAhead(zone, local) === 3600 * hours ? zone : fixedZone(hours);
}

export const unknownZone = (text: string): string =>
  `The time zone ${text.toUpperCase()} is in doubt. Give its name, such as America/Chicago, or its offset, such as +05:30.`;
