import { UsageError } from './usage-error';

/** The address that the project's own manifest.xml names. */
export const LOCAL_PORT = 3000;
export const LOCAL_URL = `https://localhost:${LOCAL_PORT}/`;

/** The address of a hosted site, ending in a slash. */
export function siteUrl(typed: string): string {
  const url = URL.canParse(typed) ? new URL(typed) : undefined;
  if (url?.protocol !== 'https:') {
    throw new UsageError(`--url is "${typed}". Excel needs an https address, such as https://example.com/jd-pricer/.`);
  }
  if (url.search || url.hash || url.username || url.password || /\.html?$/i.test(url.pathname)) {
    throw new UsageError(`--url is "${typed}". Give the site's folder alone, with no page, query or credentials.`);
  }
  return url.origin + url.pathname.replace(/\/?$/, '/');
}

/** A manifest's version: the package's three numbers, and a fourth that the user raises to deploy the same release again. */
export function manifestVersion(packageVersion: string, revision = '0'): string {
  if (!/^\d{1,5}$/.test(revision)) throw new UsageError(`--revision is "${revision}". Use a whole number up to 99999.`);
  return `${packageVersion.split(/[-+]/)[0]}.${Number(revision)}`;
}

/** The project's manifest, pointed at the site at `url`. With a namespace, `=JDPUT(…)` becomes `=JD.JDPUT(…)`. */
export function manifestFor(template: string, url: string, version: string, namespace?: string): string {
  const hosted = template
    .split(LOCAL_URL)
    .join(url.replace(/&/g, '&amp;'))
    .replace(/(?<=<Version>)[^<]*/, version);
  if (namespace === undefined) return hosted;
  if (!/^[a-z][a-z0-9._]{0,31}$/i.test(namespace)) {
    throw new UsageError(
      `--namespace is "${namespace}". Use up to 32 letters, digits, full stops or underscores, starting with a letter.`,
    );
  }
  // The page is told too, since the pane writes formulas.
  return hosted
    .replace(/taskpane\.html"/g, `taskpane.html?namespace=${namespace}"`)
    .replace(/( *)<\/Metadata>\r?\n/, '$&$1<Namespace resid="Namespace"/>\n')
    .replace(/( *)<bt:ShortStrings>\r?\n/, `$&$1  <bt:String id="Namespace" DefaultValue="${namespace}"/>\n`);
}
