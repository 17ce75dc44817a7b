// The parts of a written workbook that do not depend on its rows.

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;

export const SHEET_PART = 'xl/worksheets/sheet1.xml';

/** `quoted` stays text even when it is edited. A number with `n` decimal places has the style `places + n`. */
export const STYLES = { heading: 1, quoted: 2, places: 3 };
export const MOST_PLACES = 15;

const element = (name: string, items: readonly string[]): string =>
  `<${name} count="${items.length}">${items.join('')}</${name}>`;

function relations(...targets: readonly (readonly [string, string])[]): string {
  const items = targets.map(
    ([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`;
}

function contentTypes(): string {
  const override = (part: string, type: string): string =>
    `<Override PartName="/${part}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  return [
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    override('xl/workbook.xml', 'sheet.main'),
    override(SHEET_PART, 'worksheet'),
    override('xl/styles.xml', 'styles'),
    '</Types>',
  ].join('');
}

function styles(): string {
  const FIRST_CUSTOM = 164;
  const codes = Array.from({ length: MOST_PLACES + 1 }, (_, places) => (0).toFixed(places));
  const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
  const fill = (pattern: string): string => `<fill><patternFill patternType="${pattern}"/></fill>`;
  const style = (format: number, font: number, more: string): string =>
    `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" ${more}/>`;
  const formats = codes.map((code, places) => `<numFmt numFmtId="${FIRST_CUSTOM + places}" formatCode="${code}"/>`);
  return [
    `<styleSheet ${MAIN}>`,
    element('numFmts', formats),
    element('fonts', [font(''), font('<b/>')]),
    element('fills', [fill('none'), fill('gray125')]),
    element('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
    element('cellStyleXfs', [style(0, 0, '')]),
    element('cellXfs', [
      style(0, 0, 'xfId="0"'),
      style(0, 1, 'xfId="0" applyFont="1" quotePrefix="1"'),
      style(0, 0, 'xfId="0" quotePrefix="1"'),
      ...codes.map((_, places) => style(FIRST_CUSTOM + places, 0, 'xfId="0" applyNumberFormat="1"')),
    ]),
    element('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    '</styleSheet>',
  ].join('');
}

export function fixedParts(): [name: string, xml: string][] {
  const sheets = '<sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets>';
  return Object.entries({
    '[Content_Types].xml': contentTypes(),
    '_rels/.rels': relations(['officeDocument', 'xl/workbook.xml']),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews>${sheets}</workbook>`,
    'xl/_rels/workbook.xml.rels': relations(['worksheet', 'worksheets/sheet1.xml'], ['styles', 'styles.xml']),
    'xl/styles.xml': styles(),
  }).map(([name, xml]) => [name, DECLARATION + xml]);
}

/** The header stays in view. */
export function sheetStart(widths: readonly number[]): string {
  const pane = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  const view = `<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>`;
  const columns = widths.map((width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`);
  return `${DECLARATION}<worksheet ${MAIN}>${view}${widths.length > 0 ? `<cols>${columns.join('')}</cols>` : ''}<sheetData>`;
}

export const SHEET_END = '</sheetData></worksheet>';
