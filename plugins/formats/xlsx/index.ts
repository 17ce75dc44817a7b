// The format `xlsx`: the workbooks of Excel and LibreOffice.
import { defineFormat, definePlugin } from '../../../core/index.js';
import { readWorkbook } from './read.js';
import { isCompoundFile, isZip } from './workbook.js';
import { writeWorkbook } from './write.js';

const xlsx = defineFormat({
  name: 'xlsx',
  summary: 'A sheet of an Excel or LibreOffice workbook.',
  description:
    'A number is read as the spreadsheet shows it at 15 digits, a date as ISO text, and a formula as its stored ' +
    'result. Written text is never a formula, and a number that a workbook would change is written as text.',
  extensions: ['.xlsx'],
  binary: true,
  writtenAs: 'csv',
  fallback: true,
  // Files that only look like workbooks are claimed too, so that the error says what they are.
  recognizes: (head) => (isZip(head) || isCompoundFile(head) ? 0.7 : 0),
  read: readWorkbook,
  write: writeWorkbook,
});

export const xlsxPlugin = definePlugin({ name: 'xlsx', essential: true, fallback: true, formats: [xlsx] });
