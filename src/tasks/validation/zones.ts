/** Time zones. A local time is a serial number as the zone's own clocks show it. */
import { LRUCache } from 'lru-cache';
import { dateOfSerial, SECONDS_PER_DAY, serialOfTimestamp } from './serials';

/** `UTC`, a fixed offset such as `+05:30`, or a name such as `America/New_York`, whose offset follows the seasons. */
export type Zone = string;

const OFFSET = /^([+-])(\d\d):(\d\d)$/;

const formats = new LRUCache<Zone, Intl.DateTimeFormat>({ max: 100 });
const offsetsAtMidnight = new LRUCache<string, number>({ max: 20_000 });

function formatIn(timeZone: Zone): Intl.DateTimeFormat {
  const fields = { year: 'numeric', month: 'numeric', day: 'numeric', hour: 'numeric', minute: 'numeric' } as const;
  const format = formats.get(timeZone) ?? new Intl.DateTimeFormat('en-GB', { timeZone, ...fields, hourCycle: 'h23' });
  formats.set(timeZone, format);
  return format;
}

/** The usual spelling of a zone's name. Undefined if there is no such zone. */
export function namedZone(name: string): Zone | undefined {
  try {
    return formatIn(name).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}

export function fixedZone(hoursAhead: number): Zone {
  const minutes = Math.round(60 * Math.abs(hoursAhead));
  const digits = [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0'));
  return minutes === 0 ? 'UTC' : `${hoursAhead < 0 ? '-' : '+'}${digits.join(':')}`;
}

function namedOffset(zone: Zone, utc: number): number {
  const instant = dateOfSerial(utc);
  const parts = formatIn(zone).formatToParts(instant);
  const part = (name: string) => Number(parts.find(({ type }) => type === name)?.value);
  const shown = Date.UTC(part('year'), part('month') - 1, part('day'), part('hour'), part('minute'));
  return 60 * Math.round(1440 * (serialOfTimestamp(shown) - serialOfTimestamp(instant.setUTCSeconds(0, 0))));
}

function offsetAtMidnight(zone: Zone, day: number): number {
  const key = `${zone} ${day}`;
  const offset = offsetsAtMidnight.get(key) ?? namedOffset(zone, day);
  offsetsAtMidnight.set(key, offset);
  return offset;
}

/** How many seconds the zone's clocks are ahead of UTC at an instant. */
function offsetAt(zone: Zone, utc: number): number {
  if (zone === 'UTC') return 0;
  const fixed = OFFSET.exec(zone);
  if (fixed) return Number(`${fixed[1]}1`) * (3600 * Number(fixed[2]) + 60 * Number(fixed[3]));
  // Asking for an offset is slow, and on all but two days of a year it is the same at both midnights.
  const [start, end] = [0, 1].map((days) => offsetAtMidnight(zone, Math.floor(utc) + days));
  return start === end ? start : namedOffset(zone, utc);
}

/** How many seconds the zone's clocks are ahead of UTC when they show a time. */
export function secondsAhead(zone: Zone, local: number): number {
  return offsetAt(zone, local - offsetAt(zone, local) / SECONDS_PER_DAY);
}

/** What the clocks of one zone show when those of another show `local`. */
export function convertTime(local: number, from: Zone, to: Zone): number {
  if (from === to) return local;
  const ahead = secondsAhead(from, local);
  const gained = offsetAt(to, local - ahead / SECONDS_PER_DAY) - ahead;
  if (gained === 0) return local;
  const converted = Math.round(1000 * (local * SECONDS_PER_DAY + gained)) / (1000 * SECONDS_PER_DAY);
  // A whole number would pass for a date with no time. A tenth of a millisecond is lost when years are counted.
  return Number.isInteger(converted) ? converted + 1e-4 / SECONDS_PER_DAY : converted;
}
