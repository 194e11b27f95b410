/** F6 moves between the sheet and the pane, as in Excel. The sheet keeps Tab for itself. */
export function switchFocusOnF6(pane: HTMLElement): void {
  let inSheet = document.activeElement;
  document.addEventListener('focusin', ({ target }) => {
    if (target instanceof HTMLElement && target.isContentEditable) inSheet = target;
  });
  const switchFocus = (event: KeyboardEvent) => {
    if (event.key !== 'F6') return;
    event.preventDefault();
    const target = pane.contains(document.activeElement) ? inSheet : pane.querySelector('[aria-selected="true"]');
    if (target instanceof HTMLElement) target.focus();
  };
  window.addEventListener('keydown', switchFocus, { capture: true });
}
