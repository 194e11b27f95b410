import { OFFICE_JS } from './content-security-policy';
import { htmlPage } from './page';

/** What the user sees if Excel opens the pane without telling the page, or the pane's code cannot be fetched. */
const PLACEHOLDER = `<div id="placeholder" style="padding: 12px; font: 14px 'Segoe UI', sans-serif; background: #fff">
<p id="failure" hidden>The pane could not be loaded. The functions still work. Check the connection, and try again.</p>
<button id="show">Show JD Pricer</button>
</div>`;

/** The page that Excel loads. `version` changes with the scripts, so that no cache can serve an older one. */
export const addInPage = (version: string): string =>
  htmlPage({
    kind: 'addin',
    title: 'JD Pricer',
    head: `<script src="${OFFICE_JS}"></script>`,
    body: `${PLACEHOLDER}\n<div id="pane"></div>\n<script src="addin.js?v=${version}"></script>`,
  });
