import type { Book } from '../../book';

type Settings = Book['workbook']['calculationSettings'];

const ELEMENT = /<(\w+:)?calcPr\b[^>]*>/;

/** The calculation engine of Excel 2019 and since. Excel recalculates a file from an older one as it opens it. */
const PRESENT_ENGINE = 191029;

/** How a file works out circular references, from the XML of its workbook. */
export function readSettings(xml: string): Settings {
  const element = ELEMENT.exec(xml)?.[0] ?? '';
  const attribute = (name: string) => new RegExp(`\\b${name}=["']([^"']*)`).exec(element)?.[1];
  return {
    iterativeCalculation: ['1', 'true'].includes(attribute('iterate') ?? ''),
    maxIterations: Number(attribute('iterateCount') ?? 100),
    maxChange: Number(attribute('iterateDelta') ?? 0.001),
  };
}

/** A workbook's XML with its settings. Unless it `keepsValues`, Excel is asked to recalculate it on opening. */
export function withSettings(xml: string, settings: Settings, keepsValues: boolean): string {
  const iteration = settings?.iterativeCalculation
    ? ` iterate="1" iterateCount="${settings.maxIterations}" iterateDelta="${settings.maxChange}"`
    : '';
  return xml.replace(
    ELEMENT,
    `<calcPr calcId="${PRESENT_ENGINE}"${iteration}${keepsValues ? '' : ' fullCalcOnLoad="1"'}/>`,
  );
}
