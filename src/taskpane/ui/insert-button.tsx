import type { ComponentProps } from 'react';
import type { AddIn } from '../../functions/add-in';
import { useHost } from '../host';
import type { Design, Destination } from '../../workbook/layout';
import { ActionButton } from './action-button';

/** A design, or the way to make one whose cells must be computed first. */
export type DesignSource = Design | ((addIn: AddIn) => Promise<Design>);

type Props = Omit<ComponentProps<typeof ActionButton>, 'action' | 'disabled'> & {
  /** Without one the button is disabled. */
  readonly design: DesignSource | undefined;
  readonly destination: Destination;
};

export function InsertButton({ design, destination, ...button }: Props) {
  const { addIn, workbook } = useHost();
  async function insert() {
    const made = typeof design === 'function' ? await design(addIn) : design;
    return made && `Written to ${await workbook.write(made, destination)}.`;
  }
  return <ActionButton {...button} disabled={!design} action={insert} />;
}
