import type { FunctionName } from '../../../../functions/catalog';

/** The `Id` and the `Version` of manifest.xml. A test holds them to it. */
const ADD_IN = { id: '8ed6883b-f403-4379-a7e8-01b45f76ae8c', version: '1.2.0.0' };

const OFFICE = 'http://schemas.microsoft.com/office';
const OPEN_XML = 'http://schemas.openxmlformats.org';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const FOLDER = 'xl/webextensions';

const extension = (uri: string, content: string) =>
  `<a:ext xmlns:a="${OPEN_XML}/drawingml/2006/main" uri="{${uri}}">${content}</a:ext>`;

const relationship = (type: string, target: string) =>
  `<Relationship Id="addIn" Type="${OFFICE}/2011/relationships/${type}" Target="${target}"/>`;

const contentType = (part: string, type: string) =>
  `<Override PartName="/${FOLDER}/${part}.xml" ContentType="application/vnd.ms-office.${type}+xml"/>`;

/** The store is the one that a sideloaded add-in is in. */
function webExtension(functions: readonly FunctionName[]): string {
  const ids = functions.map((name) => `<we:customFunctionIds>_xldudf_${name}</we:customFunctionIds>`);
  return [
    `<we:webextension xmlns:we="${OFFICE}/webextensions/webextension/2010/11" id="{${ADD_IN.id.toUpperCase()}}">`,
    `<we:reference id="${ADD_IN.id}" version="${ADD_IN.version}" store="developer" storeType="Registry"/>`,
    '<we:alternateReferences/><we:properties/><we:bindings/><we:snapshot/><we:extLst>',
    extension('D87F86FE-615C-45B5-9D79-34F1136793EB', '<we:containsCustomFunctions/>'),
    extension(
      '7C84B067-C214-45C3-A712-C9D94CD141B2',
      `<we:customFunctionIdList>${ids.join('')}</we:customFunctionIdList>`,
    ),
    '</we:extLst></we:webextension>',
  ].join('');
}

const CLOSED_PANE = [
  `<wetp:taskpanes xmlns:wetp="${OFFICE}/webextensions/taskpanes/2010/11">`,
  '<wetp:taskpane dockstate="right" visibility="0" width="350" row="0">',
  `<wetp:webextensionref xmlns:r="${OPEN_XML}/officeDocument/2006/relationships" r:id="addIn"/>`,
  '</wetp:taskpane></wetp:taskpanes>',
].join('');

/** Adds to a file's parts those that tell Excel which add-in its functions are from, so that it loads that one. */
export function nameTheAddIn(parts: Record<string, string>, functions: readonly FunctionName[]): void {
  const link = relationship('webextension', 'webextension1.xml');
  parts[`${FOLDER}/webextension1.xml`] = DECLARATION + webExtension(functions);
  parts[`${FOLDER}/taskpanes.xml`] = DECLARATION + CLOSED_PANE;
  parts[`${FOLDER}/_rels/taskpanes.xml.rels`] =
    `${DECLARATION}<Relationships xmlns="${OPEN_XML}/package/2006/relationships">${link}</Relationships>`;
  parts['_rels/.rels'] = parts['_rels/.rels'].replace(
    '</Relationships>',
    `${relationship('webextensiontaskpanes', `${FOLDER}/taskpanes.xml`)}$&`,
  );
  parts['[Content_Types].xml'] = parts['[Content_Types].xml'].replace(
    '</Types>',
    `${contentType('taskpanes', 'webextensiontaskpanes')}${contentType('webextension1', 'webextension')}$&`,
  );
}
