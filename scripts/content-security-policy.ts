export const OFFICE_JS = 'https://appsforoffice.microsoft.com/lib/1/hosted/office.js';

/** Microsoft serves Office.js from both, and may redirect the first to the second. */
const OFFICE_HOSTS = `${new URL(OFFICE_JS).origin} https://officeapis.public.onecdn.static.microsoft`;

/** In Excel on the web, Office.js loads a library from here. */
const AJAX_HOST = 'https://ajax.aspnetcdn.com';

/** The policy that each page carries. No page can connect to another origin. */
export function contentSecurityPolicy(page: 'addin' | 'sandbox' | 'help'): string {
  const scripts = {
    addin: `'self' 'wasm-unsafe-eval' ${OFFICE_HOSTS} ${AJAX_HOST}`,
    sandbox: "'self' 'wasm-unsafe-eval'",
    help: "'none'",
  };
  return [
    "default-src 'self'",
    `script-src ${scripts[page]}`,
    "worker-src 'self'",
    // Where Excel on the web is on a domain that Office.js does not know, a frame of Office.js's asks if the user trusts it.
    ...(page === 'addin' ? [`frame-src ${OFFICE_HOSTS}`] : []),
    // Fluent UI and Office.js both write styles into the page.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}
