// Small workbooks, made from the XML of their parts.
import { strToU8, zipSync } from 'fflate';

const TYPES = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

const relations = (list) =>
  `<Relationships>${list.map(([id, type, target]) => `<Relationship Id="${id}" Type="${TYPES}/${type}" Target="${target}"/>`).join('')}</Relationships>`;

export const textCell = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
export const numberCell = (number, style = 0) => `<c s="${style}"><v>${number}</v></c>`;

/** A string is a text cell, unless it is XML. */
export const rowOf = (...cells) =>
  `<row>${cells.map((cell) => (typeof cell === 'number' ? numberCell(cell) : cell.startsWith('<') ? cell : textCell(cell))).join('')}</row>`;

/** `sheets` has the rows of each by its name. `formats`, numbers or codes, are those of the styles from 1. */
export function partsOf({ sheets, strings = [], formats = [], settings = '', hidden = [] }) {
  const names = Object.keys(sheets);
  const listed = names.map(
    (name, at) => `<sheet name="${name}" state="${hidden.includes(name) ? 'hidden' : 'visible'}" r:id="s${at}"/>`,
  );
  const ids = formats.map((format, at) => (typeof format === 'number' ? format : 164 + at));
  const codes = formats.map((code, at) =>
    ids[at] < 164 ? '' : `<numFmt numFmtId="${ids[at]}" formatCode='${code}'/>`,
  );
  const styles = [0, ...ids].map((id) => `<xf numFmtId="${id}"/>`);
  return {
    '_rels/.rels': relations([['w', 'officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook xmlns:r="${TYPES}">${settings}<sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations([
      ...names.map((_, at) => [`s${at}`, 'worksheet', `sheets/${at}.xml`]),
      ['t', 'sharedStrings', '/xl/strings.xml'],
      ['y', 'styles', '../xl/styles.xml'],
    ]),
    'xl/strings.xml': `<sst>${strings.map((string) => `<si>${string}</si>`).join('')}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${codes.join('')}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${styles.join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, at) => [`xl/sheets/${at}.xml`, `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`]),
    ),
  };
}

export function zipOf(parts, level = 1) {
  const files = Object.entries(parts).map(([name, xml]) => [name, typeof xml === 'string' ? strToU8(xml) : xml]);
  return zipSync(Object.fromEntries(files), { level, mtime: new Date(2024, 0, 1) });
}

export const workbookOf = (description) => zipOf(partsOf(description));
