import { Button } from '@fluentui/react-components';
import { Component, type ReactNode } from 'react';
import { messageOf } from '../format';
import { Notice } from './notice';

/** Keeps a fault in one view from blanking the whole pane. */
export class Safeguard extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { fault: messageOf(error) };
  }

  override render() {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <section>
        <Notice intent="error">This view failed: {this.state.fault}</Notice>
        <Button onClick={() => this.setState({ fault: undefined })}>Start it again</Button>
      </section>
    );
  }
}
