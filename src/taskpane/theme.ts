/** Whether to be dark, in the shape that React's `useSyncExternalStore` takes. */
export interface Theme {
  readonly subscribe: (listener: () => void) => () => void;
  readonly isDark: () => boolean;
}

const darkQuery = () => matchMedia('(prefers-color-scheme: dark)');

export const systemTheme: Theme = {
  subscribe(listener) {
    const query = darkQuery();
    query.addEventListener('change', listener);
    return () => query.removeEventListener('change', listener);
  },
  isDark: () => darkQuery().matches,
};
