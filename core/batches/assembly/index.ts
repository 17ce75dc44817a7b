// AssemblyScript, which scripts/build-routines.js compiles. ../routines.ts gives the types that JavaScript sees.
export { alignDecimals, printDecimals, printQuotients, readDecimals, readShapes } from './decimals';
export { cutCells, endOfRows, listCells, scanDelimited } from './delimited';
export { scanJsonLines } from './json-lines';
export { findDistinct, printKeys } from './keys';
export { countLines, endOfLines, listLines } from './lines';
export { countFrom, findByte, findMisfits, pick, renumber, scatter, tallySums } from './lists';
export { tidyRows } from './loose';
export { findMarked, totalLength, weave } from './texts';
export { encodingOf } from './utf8';
export { countPieces, cutPieces, findRecords, markBytes } from './pieces';
export { joinTexts, placeTexts } from './placing';
export { findText, keepAscii, tellApart } from './searching';
