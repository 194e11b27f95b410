import { element } from './element';

/** A new notice replaces the one on its topic. */
type Topic = 'storage' | 'unreadable' | 'file';

/** A question stays until it is answered. The others can be closed. */
type Kind = 'note' | 'warning' | 'question';

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function dismiss(topic: Topic): void {
  document.getElementById(`notice-${topic}`)?.remove();
}

/** Shows a line above the sheet, with a button for each action. */
export function notify(topic: Topic, kind: Kind, text: string, actions: Record<string, () => unknown> = {}): void {
  const all = kind === 'question' ? actions : { ...actions, Close: () => dismiss(topic) };
  const buttons = Object.entries(all).map(([label, act]) => {
    const onclick = () =>
      void Promise.resolve()
        .then(act)
        .catch((error) => notify('file', 'warning', messageOf(error)));
    return element('button', { onclick }, label);
  });
  const properties = { id: `notice-${topic}`, className: kind, role: kind === 'note' ? 'status' : 'alert' };
  dismiss(topic);
  document.getElementById('notices')!.append(element('div', properties, element('p', {}, text), ...buttons));
}
