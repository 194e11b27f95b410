import { systemTheme, type Theme } from '../taskpane/theme';

/** On Windows, Office.js asks Excel for the theme at each reading, and throws if that Excel cannot say. */
function background(): string | undefined {
  try {
    return Office.context.officeTheme?.bodyBackgroundColor;
  } catch {
    return undefined;
  }
}

/** Office's theme where it says what that is, and otherwise the system's. */
export const officeTheme: Theme = {
  subscribe(listener) {
    // Excel sends no event for a new theme, so look again whenever the user comes back to the pane.
    window.addEventListener('focus', listener);
    const unsubscribe = systemTheme.subscribe(listener);
    return () => {
      window.removeEventListener('focus', listener);
      unsubscribe();
    };
  },
  isDark() {
    const channels = background()
      ?.match(/[\da-f]{2}/gi)
      ?.slice(-3);
    if (!channels) return systemTheme.isDark();
    return channels.reduce((sum, channel) => sum + parseInt(channel, 16), 0) < 3 * 128;
  },
};
