/** The size that a sheet starts with. It grows to hold what is put in it. */
export const NEW_SHEET = { rows: 1000, columns: 200 };

/** The size that a sheet can grow to. */
export const LARGEST_SHEET = { rows: 200_000, columns: 2000 };

/** Column widths are in characters everywhere but in Univer. */
export const PIXELS_PER_CHARACTER = 8;

/** The largest file that is opened. An .xlsx is a zip archive, which can unpack to many times its size. */
export const LARGEST_FILE = { megabytes: 20, unpackedMegabytes: 50, cells: 500_000 };
