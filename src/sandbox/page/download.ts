import { element } from './element';

/** In milliseconds: long enough for any browser to have started reading the contents. */
const KEEP_FOR = 60_000;

export function download(name: string, contents: Blob): void {
  const href = URL.createObjectURL(contents);
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_FOR);
}
