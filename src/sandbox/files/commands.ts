import { messageOf } from '../../taskpane/format';
import { bookWith, type Book } from '../book';
import type { StoredResults } from '../comparison/stored-results';
import { ask } from '../page/ask';
import { download } from '../page/download';
import type { FileCommands } from '../page/file-bar';
import { showFindings } from '../page/findings';
import { dismiss, notify } from '../page/notices';
import type { Spreadsheet } from '../sheet/spreadsheet';

const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

const NOT_COMPARED =
  'The workbook was changed before it was calculated, so it was not compared with its file. Open the file again for that.';

/** Starts a sentence with what could not be done. */
const failing = (what: string) => (error: unknown) =>
  Promise.reject(new Error(`${what}. ${messageOf(error)}`, { cause: error }));

/**
 * New, Open and Save. `holdsWork` says whether the workbook on the page is the user's own, and `onReplaced` is called
 * when another takes its place. The readers and the writer load when they are first needed.
 */
export function fileCommands(spreadsheet: Spreadsheet, holdsWork: () => boolean, onReplaced: () => void): FileCommands {
  /** The workbook that the last New or Open put on the page. */
  let latest: Book | undefined;

  async function save(): Promise<void> {
    notify('file', 'note', 'Saving, as soon as every formula is calculated…');
    const [{ writeXlsxFile }, book] = await Promise.all([import('./xlsx/write'), spreadsheet.results()]);
    download(`${book.workbook.name}.xlsx`, new Blob([await writeXlsxFile(book)], { type: XLSX_TYPE }));
    dismiss('file');
  }
  const saveOrExplain = () => save().catch(failing('The workbook was not saved'));

  /** Returns whether the user agreed. */
  async function replaceWith(book: Book, question: string): Promise<boolean> {
    dismiss('file');
    if (holdsWork()) {
      const detail =
        'This browser keeps one workbook. The one that is open will be lost, unless you save it as a file.';
      const answer = await ask(question, detail, ['Save as .xlsx, then replace', 'Replace']);
      if (!answer) return false;
      if (answer !== 'Replace') await saveOrExplain();
    }
    await spreadsheet.replace(book);
    latest = book;
    dismiss('comparison');
    dismiss('circle');
    onReplaced();
    return true;
  }

  async function compare(book: Book, stored: StoredResults): Promise<void> {
    notify('comparison', 'note', 'Calculating, to compare each formula with the value that the file stored…');
    const findings = await spreadsheet.compare(stored);
    if (latest !== book) return;
    if (findings) showFindings(findings, ({ sheet, cell }) => spreadsheet.workbook.select(sheet, cell));
    else notify('comparison', 'warning', NOT_COMPARED);
  }

  async function open(file: File): Promise<void> {
    notify('file', 'note', `Opening ${file.name}…`);
    const { readFile } = await import('./read-file');
    const read = await readFile(file, (name) => spreadsheet.hasFunction(name));
    const say = (done: string) => notify('file', 'note', [done, ...read.notes].join(' '));
    if ('sheet' in read) say(`Opened ${file.name} as the sheet "${await spreadsheet.addSheet(read.sheet)}".`);
    else if (await replaceWith(read.book, `Replace this workbook with ${file.name}?`)) {
      say(`Opened ${file.name}.`);
      // Not waited for: a slow formula must not hold up the next command.
      if (read.stored) void compare(read.book, read.stored);
    }
  }

  return {
    new: async () =>
      void (await replaceWith(bookWith([{ name: 'Sheet1' }]), 'Replace this workbook with an empty one?')),
    open: (file) => open(file).catch(failing(`${file.name} was not opened`)),
    save: saveOrExplain,
  };
}
