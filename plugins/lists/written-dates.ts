// Dates whose order as text is not their order in time.

export const ISO_DATE = /^\s*\d{4}-\d\d(?:-\d\d|\s*$)/;
const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\\.?';
export const ANY_DATE = new RegExp(
  `^\\s*(?:\\d{1,4}([-./])\\d\\d?\\1\\d{1,4}|\\d\\d?(?:st|nd|rd|th|\\.)?[- ]${MONTH}[-, ]{1,2}\\d{2,4}|${MONTH} \\d\\d?(?:st|nd|rd|th)?,? \\d{2,4})(?:$|[\\sT,])`,
  'i',
);

/** What starts with its year sorts well, and `1.2.10` or `10-20-30` is as likely a version or a code. */
const HARMLESS = /^\s*(?:\d{4}|\d+([-.])\d+\1\d{1,3}(?!\d))/;

export const sortsOutOfTime = (text: string): boolean => ANY_DATE.test(text) && !HARMLESS.test(text);

export const orderedAsText = (date: string): [problem: string, remedy: string] => [
  `the date '${date.slice(0, 40)}' is ordered as text`,
  'read it with date() first',
];
