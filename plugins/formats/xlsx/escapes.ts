// A workbook writes a character that XML cannot hold as `_x000B_`.

export function unescaped(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
}

const UNWRITABLE = '\\0-\\x08\\x0b-\\x1f\\ufffe\\uffff\\ud800-\\udfff';
/** An underscore would start an escape where another closes it, or where the escape of the next character would. */
const SPECIAL = new RegExp(`[&<>${UNWRITABLE}]|_(?=x[\\da-fA-F]{4}[_${UNWRITABLE}])`, 'gu');
const ENTITIES = new Map(Object.entries({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' }));

const escapeOf = (mark: string): string => `_x${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;

export const escaped = (text: string): string => text.replace(SPECIAL, (mark) => ENTITIES.get(mark) ?? escapeOf(mark));
