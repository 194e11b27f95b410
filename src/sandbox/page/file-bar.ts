import { messageOf } from '../../taskpane/format';
import { notify } from './notices';

export interface FileCommands {
  readonly new: () => Promise<void>;
  readonly open: (file: File) => Promise<void>;
  readonly save: () => Promise<void>;
}

/** Connects New, Open and Save, and files dropped on the page. One command runs at a time, and says why if it fails. */
export function connectFileBar(commands: FileCommands): void {
  const buttons = [...document.querySelectorAll<HTMLButtonElement>('#file-bar button')];
  const picker = document.querySelector<HTMLInputElement>('#file')!;
  let queue = Promise.resolve();

  function run(command: () => Promise<void>): void {
    queue = queue.then(command).catch((error) => void notify('file', 'warning', messageOf(error)));
  }

  function open(files: FileList | null): void {
    for (const file of files ?? []) run(() => commands.open(file));
  }

  const clicks: Record<string, () => void> = {
    new: () => run(commands.new),
    open: () => picker.click(),
    save: () => run(commands.save),
  };
  for (const button of buttons) Object.assign(button, { disabled: false, onclick: clicks[button.id] });
  picker.addEventListener('change', () => {
    open(picker.files);
    // Otherwise choosing the same file again would be no change.
    picker.value = '';
  });

  function takeFiles(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === 'drop') open(event.dataTransfer.files);
  }
  for (const type of ['dragover', 'drop'] as const) window.addEventListener(type, takeFiles, { capture: true });
}
