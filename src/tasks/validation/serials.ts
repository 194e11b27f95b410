/** Excel's serial numbers: days from 1899-12-30, with the time of day as the fraction. */

export const SECONDS_PER_DAY = 86_400;
export const MILLISECONDS_PER_DAY = 1000 * SECONDS_PER_DAY;
/** The serial number of 1970-01-01. */
const UNIX_EPOCH = 25_569;

/** The serial number of an instant, in UTC. */
export const serialOfTimestamp = (milliseconds: number): number => milliseconds / MILLISECONDS_PER_DAY + UNIX_EPOCH;

/** A Date whose UTC fields are the serial's. */
export const dateOfSerial = (serial: number): Date =>
  new Date(Math.round((serial - UNIX_EPOCH) * MILLISECONDS_PER_DAY));
