import { officePage } from './office-page';

const ACTION = { instantiate: 1, query: 2, method: 3, setProperty: 4, trace: 5 };
const PATH = { root: 1, service: 2, method: 3, property: 4, indexer: 5, reference: 6 };

/** The most that Excel on the web takes in a request, or gives in an answer. */
export const WEB_LIMIT = 5_000_000;

/** What the fake workbook throws, to reach the add-in as one of Excel's error codes. */
export class HostError extends Error {}

const capitalised = (name) => name[0].toUpperCase() + name.slice(1);

/** Carries out one batch on the fake workbook's objects, whose members have the names that the protocol uses. */
function runBatch({ root, service }, references, { Actions, ObjectPaths }) {
  const resolved = new Map();
  const argumentsOf = ({ ArgumentInfo: { Arguments = [], ReferencedObjectPathIds = [] } }) =>
    Arguments.map((value, index) => (ReferencedObjectPathIds[index] ? resolve(value) : value));

  function follow(path) {
    if (path.ObjectPathType === PATH.root) return root;
    if (path.ObjectPathType === PATH.service) return service;
    if (path.ObjectPathType === PATH.reference) return references[path.Name];
    const parent = resolve(path.ParentObjectPathId);
    if (path.ObjectPathType === PATH.property) return parent[path.Name];
    return parent[path.ObjectPathType === PATH.indexer ? 'GetItem' : path.Name](...argumentsOf(path));
  }
  function resolve(id) {
    if (!resolved.has(id)) resolved.set(id, follow(ObjectPaths[id]));
    return resolved.get(id);
  }
  function query(object, selected = []) {
    if (object === null) return null;
    if (object.Items) return { _Items: object.Items.map((item) => query(item, selected)) };
    const names = ['Id', '_ReferenceId', ...selected.map((name) => capitalised(name.replace('items/', '')))];
    return Object.fromEntries(names.map((name) => [name, object[name]]));
  }
  function perform(action) {
    if (action.ActionType === ACTION.trace) return undefined;
    const object = resolve(action.ObjectPathId);
    if (action.ActionType === ACTION.instantiate) return object?.Items ? {} : query(object);
    if (action.ActionType === ACTION.query) return query(object, action.QueryInfo.Select);
    if (action.ActionType === ACTION.setProperty) return void (object[action.Name] = argumentsOf(action)[0]);
    if (action.Name !== '_KeepReference') return object[action.Name](...argumentsOf(action));
    if (object) object._ReferenceId = String(references.push(object) - 1);
    return undefined;
  }

  const TraceIds = Actions.filter(({ ActionType }) => ActionType === ACTION.trace).map(({ Id }) => Id);
  return { Results: Actions.map((action) => ({ ActionId: action.Id, Value: perform(action) })), TraceIds };
}

/** Plays Excel's side of the protocol for `host`: takes the body of a request, and gives that of its answer. */
export function responder(host) {
  const references = [];
  return (batch) => {
    try {
      if (host.editing) throw new HostError('InvalidOperationInCellEditMode');
      const answer = runBatch(host, references, batch);
      if (JSON.stringify(answer).length > WEB_LIMIT) throw new HostError('ResponsePayloadSizeLimitExceeded');
      return answer;
    } catch (error) {
      return { Error: { Code: error instanceof HostError ? error.message : 'FakeHostFault', Message: error.message } };
    }
  };
}

/**
 * Loads Microsoft's own Excel library, and connects it to `host` in place of Excel. The library then makes its own
 * checks: that a property was loaded before it is read, and that each API is within ExcelApi 1.`apiVersion`.
 */
export function connectExcel(host, apiVersion) {
  const page = officePage(['office.debug.js', 'excel-win32-16.01.debug.js'], responder(host));
  page.OfficeExtension.CommonUtility._doApiNotSupportedCheck = true;
  const isSetSupported = (name, version) => name === 'ExcelApi' && Number(version?.split('.')[1]) <= apiVersion;
  page.Office = Object.create(page.Office, { context: { value: { requirements: { isSetSupported } } } });
  return { Excel: page.Excel, Office: page.Office };
}
