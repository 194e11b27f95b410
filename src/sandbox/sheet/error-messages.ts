import { CellAlertManagerService, CellAlertType, HoverManagerService } from '@univerjs/preset-sheets-core';
import { IUniverInstanceService, type Injector, type Workbook } from '@univerjs/presets';
import type { Position } from '../../workbook/address';
import { SheetCells } from '../workbook/sheet-cells';

/** A cell, as Univer names one. */
interface Place {
  readonly unitId: string;
  readonly subUnitId: string;
  readonly row: number;
  readonly col: number;
}

/** A value, or an error with its cause. */
type Outcome = number | string | { readonly code: string; readonly message: string };

/** Takes the result of each call that a cell makes, or a refusal of its whole formula. */
export type ResultListener = (place: Place, grid: Outcome[][]) => void;

const HOVER = 'error under the pointer';

const isError = (cell: Outcome | undefined) => typeof cell === 'object';

/** Shows why a function failed when the pointer is over its cell, and in place of Univer's own words when it is selected. */
export function explainErrors(injector: Injector): ResultListener {
  const failures = new Map<string, { formula: string; grid: Outcome[][] }>();
  const keyOf = ({ unitId, subUnitId }: Place, { row, column }: Position) => [unitId, subUnitId, row, column].join();

  function cellsOf({ unitId, subUnitId }: Place): SheetCells | undefined {
    const sheet = injector.get(IUniverInstanceService).getUnit<Workbook>(unitId)?.getSheetBySheetId(subUnitId);
    return sheet ? new SheetCells(injector, sheet) : undefined;
  }

  function errorAt(place: Place) {
    const cells = cellsOf(place);
    const shown = cells?.value(place.row, place.col);
    if (!cells || typeof shown !== 'string' || !shown.startsWith('#')) return undefined;
    const spill = cells.spillOver(place.row, place.col);
    const anchor = { row: spill?.startRow ?? place.row, column: spill?.startColumn ?? place.col };
    const failure = failures.get(keyOf(place, anchor));
    if (failure?.formula !== cells.formula(anchor.row, anchor.column)) return undefined;
    const error = failure.grid[place.row - anchor.row]?.[place.col - anchor.column];
    return isError(error) && error.code === shown ? { title: error.code, message: error.message } : undefined;
  }

  const alerts = injector.get(CellAlertManagerService);
  const show = alerts.showAlert.bind(alerts);
  alerts.showAlert = (alert) => {
    alerts.removeAlert(HOVER);
    show({ ...alert, ...(alert.type === CellAlertType.ERROR && errorAt(alert.location)) });
  };

  injector.get(HoverManagerService).currentCell$.subscribe((hovered) => {
    alerts.removeAlert(HOVER);
    const location = hovered?.location;
    const error = location && errorAt(location);
    if (!error) return;
    const others = [...alerts.currentAlert.values()].map(({ alert }) => alert.location);
    if (others.some(({ row, col }) => row === location.row && col === location.col)) return;
    show({ ...error, type: CellAlertType.ERROR, location, key: HOVER, width: 240, height: 74 });
  });

  return (place, grid) => {
    // A message that is up for this cell is about its last result.
    for (const { alert } of [...alerts.currentAlert.values()]) {
      if (alert.location.row === place.row && alert.location.col === place.col) alerts.removeAlert(alert.key);
    }
    const key = keyOf(place, { row: place.row, column: place.col });
    if (!grid.some((cells) => cells.some(isError))) failures.delete(key);
    else failures.set(key, { formula: cellsOf(place)?.formula(place.row, place.col) ?? '', grid });
  };
}
