import type { BookOutput } from '../../../tasks/book/types';
import { GREEK_LABELS } from '../../names';

export const BOOK_OUTPUT_LABELS: Record<BookOutput, string> = { pnl: 'P&L', value: 'Value', ...GREEK_LABELS };
