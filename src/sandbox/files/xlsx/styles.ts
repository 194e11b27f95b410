import {
  BooleanNumber,
  BorderStyleTypes,
  ColorKit,
  HorizontalAlign,
  VerticalAlign,
  WrapStrategy,
  type IColorStyle,
  type IStyleData,
  type Nullable,
} from '@univerjs/presets';
import { resolveThemeColor, type CellStyle, type Workbook } from 'hucre/xlsx';

type Color = NonNullable<CellStyle['font']>['color'];

const ACROSS = { left: HorizontalAlign.LEFT, center: HorizontalAlign.CENTER, right: HorizontalAlign.RIGHT };
const DOWN = { top: VerticalAlign.TOP, center: VerticalAlign.MIDDLE, bottom: VerticalAlign.BOTTOM };
const SIDES = { top: 't', right: 'r', bottom: 'b', left: 'l' } as const;
const LINES = {
  thin: BorderStyleTypes.THIN,
  medium: BorderStyleTypes.MEDIUM,
  thick: BorderStyleTypes.THICK,
  hair: BorderStyleTypes.HAIR,
  dotted: BorderStyleTypes.DOTTED,
  dashed: BorderStyleTypes.DASHED,
  double: BorderStyleTypes.DOUBLE,
};

const entriesOf = <Table extends object>(table: Table) => Object.entries(table) as [keyof Table, Table[keyof Table]][];
const nameIn = <Table extends object>(table: Table, value: unknown) =>
  entriesOf(table).find(([, own]) => own === value)?.[0];
const valueIn = <Value>(table: Record<string, Value>, name = ''): Value | undefined => table[name];

function readColour(colour: Color, theme: string[] | undefined): IColorStyle | undefined {
  if (colour?.rgb) return { rgb: `#${colour.rgb.slice(-6)}` };
  if (colour?.theme === undefined || !theme) return undefined;
  // A theme lists each dark colour before its light one, and a style counts them the other way round.
  const index = colour.theme < 4 ? colour.theme ^ 1 : colour.theme;
  return { rgb: `#${resolveThemeColor(theme, index, colour.tint).slice(-6)}` };
}

function writeColour(colour: Nullable<IColorStyle>): Color {
  return colour?.rgb ? { rgb: new ColorKit(colour.rgb).toHexString().slice(1, 7).toUpperCase() } : undefined;
}

/** The basics of a file's style: its font, plain fill, borders, alignment and number format. */
export function readStyle({ font, fill, border, alignment, numFmt }: CellStyle, file: Workbook): IStyleData {
  const theme = file.themeColors;
  const borders = entriesOf(SIDES).flatMap(([side, key]) => {
    const line = border?.[side];
    if (!line?.style) return [];
    return [
      [
        key,
        { s: valueIn(LINES, line.style) ?? LINES.thin, cl: readColour(line.color, theme) ?? { rgb: '#000000' } },
      ] as const,
    ];
  });
  return {
    // Excel's usual font is on few machines without Excel, and the browser would put a serif in its place.
    ff: font?.name === file.defaultFont?.name ? undefined : font?.name,
    fs: font?.size,
    bl: font?.bold ? BooleanNumber.TRUE : undefined,
    it: font?.italic ? BooleanNumber.TRUE : undefined,
    ul: font?.underline ? { s: BooleanNumber.TRUE } : undefined,
    st: font?.strikethrough ? { s: BooleanNumber.TRUE } : undefined,
    cl: readColour(font?.color, theme),
    bg: fill?.type === 'pattern' && fill.pattern === 'solid' ? readColour(fill.fgColor, theme) : undefined,
    bd: borders.length > 0 ? Object.fromEntries(borders) : undefined,
    ht: valueIn(ACROSS, alignment?.horizontal),
    vt: valueIn(DOWN, alignment?.vertical),
    tb: alignment?.wrapText ? WrapStrategy.WRAP : undefined,
    n: numFmt && numFmt !== 'General' ? { pattern: numFmt } : undefined,
  };
}

export const DEFAULT_FONT = { name: 'Arial', size: 11 };

export function writeStyle({ ff, fs, bl, it, ul, st, cl, bg, bd, ht, vt, tb, n }: IStyleData): CellStyle {
  const borders = entriesOf(SIDES).flatMap(([side, key]) => {
    const line = bd?.[key];
    return line?.s ? [[side, { style: nameIn(LINES, line.s) ?? 'thin', color: writeColour(line.cl) }] as const] : [];
  });
  const fgColor = writeColour(bg);
  const isWrapped = tb === WrapStrategy.WRAP;
  return {
    font: {
      name: ff ?? DEFAULT_FONT.name,
      size: fs ?? DEFAULT_FONT.size,
      bold: Boolean(bl),
      italic: Boolean(it),
      underline: Boolean(ul?.s),
      strikethrough: Boolean(st?.s),
      color: writeColour(cl),
    },
    fill: fgColor && { type: 'pattern', pattern: 'solid', fgColor },
    border: borders.length > 0 ? Object.fromEntries(borders) : undefined,
    alignment:
      ht || vt || isWrapped
        ? { horizontal: nameIn(ACROSS, ht), vertical: nameIn(DOWN, vt), wrapText: isWrapped }
        : undefined,
    numFmt: n?.pattern,
  };
}
