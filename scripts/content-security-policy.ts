/** Office.js comes from the first, and in Excel on the web it loads a library from the second. */
const OFFICE_SCRIPTS = 'https://appsforoffice.microsoft.com https://ajax.aspnetcdn.com';

/** The policy that each page carries. No page can send anything to another origin. */
export function contentSecurityPolicy(page: 'addin' | 'sandbox' | 'help'): string {
  const scripts = {
    addin: `'self' 'wasm-unsafe-eval' ${OFFICE_SCRIPTS}`,
    sandbox: "'self' 'wasm-unsafe-eval'",
    help: "'none'",
  };
  return [
    "default-src 'self'",
    `script-src ${scripts[page]}`,
    "worker-src 'self'",
    // Fluent UI and Office.js both write styles into the page.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}
