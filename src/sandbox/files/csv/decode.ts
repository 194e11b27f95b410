/** Enough bytes to tell an encoding by. */
const SAMPLE = 4096;

const NOT_TEXT = 'It is neither a workbook nor a table in text. Open takes .xlsx, .csv and .tsv files.';

/** UTF-16 shows in its byte-order mark, or else in the zero that comes with each Latin letter, digit and comma. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE);
  const mostlyZero = (parity: number) =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length > sample.length / 4;
  return mostlyZero(1) ? 'utf-16le' : mostlyZero(0) ? 'utf-16be' : undefined;
}

function textOf(bytes: Uint8Array): { text: string; notes: string[] } {
  const utf16 = utf16Of(bytes);
  if (utf16) return { text: new TextDecoder(utf16).decode(bytes), notes: [] };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), notes: [] };
  } catch {
    // Nothing in a file says which code page it is in. Digits and separators are the same in all of them.
    const note =
      'It is not in Unicode, and was read as Western European (Windows-1252). If letters look wrong, save it as CSV UTF-8.';
    return { text: new TextDecoder('windows-1252').decode(bytes), notes: [note] };
  }
}

/** A file's text with `\n` after each line, and a note if its encoding had to be assumed. */
export function decode(bytes: Uint8Array): { text: string; notes: string[] } {
  const { text, notes } = textOf(bytes);
  const start = text.slice(0, SAMPLE);
  if (start.includes('\0') || start.startsWith('%PDF')) throw new Error(NOT_TEXT);
  if (/^\s*<(!doctype|html|table|\?xml)/i.test(start)) throw new Error('It is a web page or XML, not a table in text.');
  // Files joined end to end keep their byte-order marks, and old programs end one with Ctrl+Z.
  return {
    text: text
      .replace(/\r*\n|\r/g, '\n')
      .replaceAll('\ufeff', '')
      .replaceAll('\x1a', ''),
    notes,
  };
}
