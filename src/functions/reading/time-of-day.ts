import { dateOfSerial } from '../../tasks/validation/dates';

/** The end of a date: a time, then perhaps a zone, then perhaps the zone's name in brackets, as JavaScript writes it. */
const TIME =
  /(?:t|,? (?:at |@ ?)?)(\d\d?)(?::(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\b\.?)?| ?([ap])\.?m\b\.?) ?([a-z]{1,4})? ?(?:([+-])(\d\d?):?(\d\d)?)?(?: \([a-z ]+\))?$/;

/** Hours ahead of UTC. CST and IST are absent, since each names several zones. */
const ZONES = new Map(
  Object.entries({
    ...{ z: 0, ut: 0, utc: 0, gmt: 0, bst: 1, cet: 1, cest: 2, eet: 2, eest: 3, hkt: 8, sgt: 8, jst: 9, kst: 9 },
    ...{ aest: 10, aedt: 11, est: -5, edt: -4, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 },
  }),
);

/** Zones whose offset depends on the season. */
const CITIES = new Map(Object.entries({ et: 'America/New_York', ct: 'America/Chicago', pt: 'America/Los_Angeles' }));
const clocks = new Map<string, Intl.DateTimeFormat>();

function hoursAhead(zone: string, day: number): number | undefined {
  const timeZone = CITIES.get(zone);
  if (!timeZone) return ZONES.get(zone);
  const clock = clocks.get(zone) ?? new Intl.DateTimeFormat('en-GB', { timeZone, hour: 'numeric' });
  clocks.set(zone, clock);
  return parseInt(clock.format(dateOfSerial(day + 0.5))) - 12;
}

export interface TimeOfDay {
  /** The text before the time. */
  readonly date: string;
  /** The serial, in UTC, of this time on a day; or what is wrong with the time. */
  on(day: number): number | string;
}

/** Splits tidy, lower-case text into its date and its time. Without a time, a date is the start of its day. */
export function splitTimeOfDay(text: string): TimeOfDay {
  const match = TIME.exec(text);
  if (!match) return { date: text, on: (day) => day };
  const [, hh, mm = '0', ss = '0', halfAfterMinutes, halfAfterHours, zone = 'utc', sign, offsetHh, offsetMm] = match;
  const half = halfAfterMinutes ?? halfAfterHours;
  const [hours, minutes, seconds] = [hh, mm, ss.replace(',', '.')].map(Number);
  const clock = 3600 * (half ? (hours % 12) + (half === 'p' ? 12 : 0) : hours) + 60 * minutes + seconds;
  const offset = sign ? Number(`${sign}1`) * (Number(offsetHh) + Number(offsetMm ?? 0) / 60) : undefined;
  const exists =
    minutes < 60 && seconds < 61 && clock <= 86_400 && !(half && hours > 12) && Math.abs(offset ?? 0) <= 14;
  return {
    date: text.slice(0, match.index),
    on(day) {
      if (!exists) return 'There is no such time of day.';
      const ahead = offset ?? hoursAhead(zone, day);
      if (ahead === undefined)
        return `The time zone ${zone.toUpperCase()} is in doubt. Give its offset, such as +05:30.`;
      return day + (clock - 3600 * ahead) / 86_400;
    },
  };
}
