import type { ComponentProps } from 'react';
import { useHost } from '../host';
import type { Design, Destination } from '../../workbook/layout';
import { ActionButton } from './action-button';

type Props = Omit<ComponentProps<typeof ActionButton>, 'action' | 'disabled'> & {
  /** Without one the button is disabled. */
  readonly design: Design | undefined;
  readonly destination: Destination;
};

export function InsertButton({ design, destination, ...button }: Props) {
  const { workbook } = useHost();
  const insert = async () => design && `Written to ${await workbook.write(design, destination)}.`;
  return <ActionButton {...button} disabled={!design} action={insert} />;
}
