import { element } from './element';

/** Asks in a modal dialog. Resolves with the choice, or with nothing for Cancel, which has the focus, or Esc. */
export function ask<Choice extends string>(
  question: string,
  detail: string,
  choices: readonly Choice[],
): Promise<Choice | undefined> {
  const dialog = element('dialog', { ariaLabel: question }, element('h2', {}, question), element('p', {}, detail));
  const buttons = [...choices, 'Cancel'].map((label) =>
    element('button', { autofocus: label === 'Cancel', onclick: () => dialog.close(label) }, label),
  );
  dialog.append(element('div', {}, ...buttons));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener('close', () => {
      dialog.remove();
      resolve(choices.find((choice) => choice === dialog.returnValue));
    }),
  );
}
