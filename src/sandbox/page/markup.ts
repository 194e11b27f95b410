/** The page's body, which shows before any script has loaded. */
export const BODY = `<main>
<header id="file-bar">
<h1>JD Pricer sandbox</h1>
<button id="new" disabled>New</button>
<button id="open" disabled title="An .xlsx workbook, or a .csv or .tsv file as a new sheet. You can also drop one on the page.">Open…</button>
<button id="save" disabled>Save as .xlsx</button>
<input id="file" type="file" accept=".xlsx,.xlsm,.csv,.tsv,.txt" hidden />
<span id="save-state"></span>
</header>
<div id="notices"></div>
<div id="sheet"></div>
</main>
<aside id="pane" aria-label="JD Pricer"></aside>
<p id="loading" role="status">Loading the sandbox…<noscript> It needs JavaScript.</noscript></p>`;
