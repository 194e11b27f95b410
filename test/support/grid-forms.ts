import { contractForm } from '../../src/taskpane/grid/contract/form';
import { gridDesign } from '../../src/taskpane/grid/design';
import { evaluatePreview } from '../../src/taskpane/grid/evaluate-preview';
import { inputsOf } from '../../src/taskpane/inputs';
import { TOP_LEFT } from '../../src/workbook/address';
import { Layout } from '../../src/workbook/layout';
import { addIn } from './formulas';

export const axis = (input, from, to, points = 2) => ({
  input,
  from: String(from),
  to: String(to),
  points: String(points),
});

/** The form that the builder opens with on a JDPUT formula. */
export const formOn = (...args) => contractForm(inputsOf(addIn.requestAt({ name: 'JDPUT', args }, 0, 0).inputs));

export const previewOf = (grid) => evaluatePreview(addIn, grid, new AbortController().signal);
export const layoutOf = (grid) => new Layout(gridDesign(grid), TOP_LEFT);
export const formulasOf = (grid) =>
  layoutOf(grid).blocks.flatMap(({ contents }) => contents.flat().flatMap((content) => content.formula ?? []));

export const near = (rows, digits) => rows.map((cells) => cells.map((value) => expect.closeTo(value, digits)));
