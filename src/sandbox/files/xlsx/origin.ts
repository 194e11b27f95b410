/** What the sandbox signs its files with. */
export const CREATOR = 'JD Pricer';

/**
 * Whether a file is from release 1.1, by the XML of its properties: it has the writer's name and no signature. That
 * release worked out every formula for whole ranges, and left some such as `=SUM(Spot*Size)` unmarked.
 */
export const isFromFirstRelease = (properties: string): boolean =>
  properties.includes('<Application>hucre<') && !properties.includes(`>${CREATOR}<`);
