import { messageOf } from '../../taskpane/format';
import { element } from './element';

/** A new notice replaces the one on its topic. */
type Topic = 'storage' | 'unreadable' | 'file' | 'comparison' | 'circle';

/** A question stays until it is answered. The others can be closed. */
type Kind = 'note' | 'warning' | 'question';

export function dismiss(topic: Topic): void {
  document.getElementById(`notice-${topic}`)?.remove();
}

/** A button that says why, if its action fails. */
export function actionButton(label: string, act: () => unknown): HTMLButtonElement {
  const onclick = () =>
    void Promise.resolve()
      .then(act)
      .catch((error) => notify('file', 'warning', messageOf(error)));
  return element('button', { onclick }, label);
}

/** Shows a line above the sheet, with a button for each action. */
export function notify(
  topic: Topic,
  kind: Kind,
  text: string,
  actions: Record<string, () => unknown> = {},
): HTMLElement {
  const all = kind === 'question' ? actions : { ...actions, Close: () => dismiss(topic) };
  const buttons = Object.entries(all).map(([label, act]) => actionButton(label, act));
  const properties = { id: `notice-${topic}`, className: kind, role: kind === 'note' ? 'status' : 'alert' };
  dismiss(topic);
  return document
    .getElementById('notices')!
    .appendChild(element('div', properties, element('p', {}, text), ...buttons));
}
