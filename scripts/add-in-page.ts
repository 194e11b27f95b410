import { htmlPage } from './page';

/** The page that Excel loads. `version` changes with the scripts, so that no cache can serve an older one. */
export const addInPage = (version: string): string =>
  htmlPage({
    kind: 'addin',
    title: 'JD Pricer',
    head: '<script src="https://appsforoffice.microsoft.com/lib/1/hosted/office.js"></script>',
    body: `<div id="pane"></div>\n<script src="addin.js?v=${version}"></script>`,
  });
