import {
  ErrorType,
  ErrorValueObject,
  SuffixNodeFactory,
  type BaseReferenceObject,
  type FunctionVariantType,
} from '@univerjs/preset-sheets-core';
import { cellToRange, type Injector, type Nullable } from '@univerjs/presets';

function spillOf(operand: Nullable<FunctionVariantType>): FunctionVariantType {
  const anchor = operand as Nullable<BaseReferenceObject>;
  if (!anchor?.isReferenceObject() || !anchor.isCell()) return ErrorValueObject.create(ErrorType.REF);
  const { startRow: row, startColumn: column } = anchor.getRangePosition();
  const content = anchor.getCurrentActiveSheetData()?.cellData.getValue(row, column);
  if (!content?.f && !content?.si) return ErrorValueObject.create(ErrorType.REF);
  if (anchor.getCellData(row, column)?.v === ErrorType.SPILL) return ErrorValueObject.create(ErrorType.REF);

  const isInThisPass = anchor.getCurrentRuntimeSheetData()?.getValue(row, column);
  const spills = isInThisPass
    ? anchor.getCurrentRuntimeActiveArrayFormulaRange()
    : anchor.getCurrentActiveArrayFormulaRange();
  const spill = spills?.[row]?.[column];
  if (!spill) return anchor;
  const corner = Object.create(anchor) as BaseReferenceObject;
  corner.getRangePosition = () => cellToRange(spill.endRow, spill.endColumn);
  return anchor.unionBy(corner) as FunctionVariantType;
}

/** Makes `A1#` stand for the cells that A1 spills into. Univer reads the `#`, but always answers `#VALUE!`. */
export function resolveSpillReferences(injector: Injector): void {
  const factory = injector.get(SuffixNodeFactory);
  const create = factory.checkAndCreateNodeType.bind(factory);
  factory.checkAndCreateNodeType = (token) => {
    const node = create(token);
    if (node?.getToken() === '#') node.execute = () => node.setValue(spillOf(node.getChildren()[0]?.getValue()));
    return node;
  };
}
