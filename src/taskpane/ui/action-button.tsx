import { Button } from '@fluentui/react-components';
import { useState, type ReactNode } from 'react';
import { messageOf } from '../format';
import { Notice, type Intent } from './notice';

interface Props {
  readonly children: ReactNode;
  /** Resolves with what to tell the user, if anything. */
  readonly action: () => Promise<string | void>;
  readonly primary?: boolean;
  readonly disabled?: boolean;
  readonly label?: string;
}

/** A button that changes the workbook, once for each press, and reports under itself how that went. */
export function ActionButton({ children, action, primary, disabled, label }: Props) {
  const [busy, setBusy] = useState(false);
  const [report, setReport] = useState<{ intent: Intent; text: string }>();

  async function act() {
    setBusy(true);
    setReport(undefined);
    try {
      const text = await action();
      if (text) setReport({ intent: 'note', text });
    } catch (error) {
      setReport({ intent: 'error', text: messageOf(error) });
    }
    setBusy(false);
  }

  return (
    <div className="action">
      <Button
        appearance={primary ? 'primary' : 'secondary'}
        aria-label={label}
        disabledFocusable={disabled || busy}
        onClick={() => void act()}
      >
        {children}
      </Button>
      {report && (
        <Notice intent={report.intent} reveal>
          {report.text}
        </Notice>
      )}
    </div>
  );
}
