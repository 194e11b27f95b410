import { FluentProvider, webDarkTheme, webLightTheme } from '@fluentui/react-components';
import { useSyncExternalStore } from 'react';
import { createRoot } from 'react-dom/client';
import { DarkContext, HostContext, type Host } from './host';
import { Pane } from './pane';
import './pane.css';
import type { Theme } from './theme';

function ThemedPane({ theme }: { theme: Theme }) {
  const dark = useSyncExternalStore(theme.subscribe, theme.isDark);
  return (
    <FluentProvider
      className="pane"
      theme={dark ? webDarkTheme : webLightTheme}
      style={{ colorScheme: dark ? 'dark' : 'light' }}
    >
      <DarkContext.Provider value={dark}>
        <Pane />
      </DarkContext.Provider>
    </FluentProvider>
  );
}

/** Shows the pane in `element`. Returns the way to remove it, which ends all the work that it started. */
export function showPane(element: HTMLElement, host: Host, theme: Theme): () => void {
  const root = createRoot(element);
  root.render(
    <HostContext.Provider value={host}>
      <ThemedPane theme={theme} />
    </HostContext.Provider>,
  );
  return () => root.unmount();
}
