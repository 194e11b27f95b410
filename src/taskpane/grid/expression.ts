import type { FunctionName } from '../../functions/catalog';
import type { Named } from '../../workbook/call';
import type { Output } from './specification';

/** The operations of a grid's formula. They make text for the sheet and numbers for the preview, so the two agree. */
export interface Operations<Term> {
  constant(value: string | number): Term;
  call(name: FunctionName, args: Named<Term>): Term;
  subtract(minuend: Term, subtrahend: Term): Term;
}

/** `marketOptions` are those that a price without n takes. */
export function gridExpression<Term>(
  output: Output,
  { marketOptions, ...args }: Named<Term> & { marketOptions?: Term },
  operations: Operations<Term>,
): Term {
  const price = () => operations.call('JDPRICE', args);
  switch (output) {
    case 'price':
      return price();
    case 'latticeError':
      return operations.subtract(
        price(),
        operations.call('JDPRICE', { ...args, n: undefined, options: marketOptions }),
      );
    case 'impliedVolatility': {
      const zero = operations.constant(0);
      const blackScholes = { ...args, lambda: zero, gamma: zero, delta: zero, n: undefined, options: undefined };
      return operations.call('JDIMPLIEDVOL', { ...blackScholes, price: price() });
    }
    default:
      return operations.call('JDGREEK', { ...args, greek: operations.constant(output) });
  }
}
