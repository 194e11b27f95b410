import { Refusal } from '../../pricing/refusal';
import { refuse } from '../../tasks/validation/check';
import { isDate } from '../../tasks/validation/dates';
import { convertTime, secondsAhead, type Zone } from '../../tasks/validation/zones';
import { tidy } from './text';
import { readTimeOfDay, timeOfDayText, type StatedTime } from './time-of-day';
import { unknownZone, USUAL_ZONES, zoneOf } from './zone-names';

/**
 * Puts the times of one formula on the clocks of one zone: today's, or if it has none, the one that the others state.
 * So `today` must be read before them.
 */
export class Clock {
  private todaysZone?: Zone;
  /** Each zone that the other times have stated, with the first of its times. */
  private readonly stated = new Map<Zone, number>();
  private agreed?: Zone;
  private conflict?: Refusal;

  /** Whether today has a zone, which no other time can change. */
  get isSet(): boolean {
    return this.todaysZone !== undefined;
  }

  /** As far as the times that have been read tell. */
  private get zone(): Zone | undefined {
    return this.todaysZone ?? this.agreed;
  }

  /** Reads the options that set the clock. `readToday` reads that one's value on it. */
  readOptions({ zone, today, expires }: Record<string, unknown>, readToday: (value: unknown) => unknown): object {
    if (zone !== undefined) {
      const text = typeof zone === 'string' ? tidy(zone).toLowerCase() : '';
      this.todaysZone = zoneOf(text) ?? refuse('zone', zone, unknownZone(text));
    }
    const read = today === undefined ? {} : { today: readToday(today) };
    return expires === undefined ? read : { ...read, expires: this.readExpires(expires, read.today) };
  }

  /** Refuses times in two zones, even if the refusal of the second was passed over. */
  requireOneZone(): void {
    if (this.conflict) throw this.conflict;
  }

  /** The options, with the zone that their times are in. */
  zoned<Options extends object>(options: Options): Options {
    this.requireOneZone();
    const { zone } = this;
    return zone === undefined || ('zone' in options && options.zone === zone) ? options : { ...options, zone };
  }

  /** It keeps its zone, which may change its clocks on other dates than today's does. */
  private readExpires(value: unknown, today: unknown): string {
    const time = readTimeOfDay('expires', value);
    if (time.zone && typeof today === 'number' && isDate(today))
      this.place('expires', { ...time, local: Math.floor(today) + time.local });
    return timeOfDayText(time);
  }

  /** The serial number of the input `name` on this clock. */
  place(name: string, { local, zone }: StatedTime): number {
    if (name === 'today') this.todaysZone ??= zone;
    if (zone === undefined) return local;
    if (this.todaysZone) return convertTime(local, zone, this.todaysZone);
    // Vendors stamp trades in UTC wherever the market is, and a few hours do not make a quote stale.
    if (name !== 'lastTrade' && !this.stated.has(zone)) this.agreeWith(zone, local);
    return local;
  }

  /** Two ways to write a zone are one, such as -05:00 in January and -04:00 in June, if some zone's clocks keep both. */
  private agreeWith(zone: Zone, local: number): void {
    const times = [...this.stated, [zone, local] as const];
    const keepsAll = (candidate: Zone) =>
      times.every(([own, time]) => secondsAhead(candidate, time) === secondsAhead(own, time));
    const agreed = [this.agreed ?? zone, zone, ...USUAL_ZONES].find(keepsAll);
    if (!agreed) {
      this.conflict = new Refusal(
        `The times are in two zones, ${this.agreed} and ${zone}, and today is in none. Give today its time zone, ` +
          `such as "today=2026-12-21 15:00 ET", or add an option such as zone=${this.agreed}.`,
      );
      throw this.conflict;
    }
    this.stated.set(zone, local);
    this.agreed = agreed;
  }
}
