// The routines of assembly/, which documents each. A list or a text is passed as its address in the workspace.
import { BINARY, translated } from './generated/routines.js';

type Routine<Count extends number, Result = void> = (...numbers: number[] & { length: Count }) => Result;

export interface Routines {
  readonly alignDecimals: Routine<4>;
  readonly countFrom: Routine<4>;
  readonly countLines: Routine<3, number>;
  readonly cutCells: Routine<6>;
  readonly encodingOf: Routine<2, number>;
  readonly endOfLines: Routine<3, number>;
  readonly endOfRows: Routine<4, number>;
  readonly findByte: Routine<4, number>;
  readonly findDistinct: Routine<7, number>;
  readonly listCells: Routine<7>;
  readonly findMarked: Routine<7, number>;
  readonly findMisfits: Routine<4, number>;
  readonly listLines: Routine<4>;
  readonly pick: Routine<5>;
  readonly printDecimals: Routine<6>;
  readonly printKeys: Routine<4>;
  readonly printQuotients: Routine<7>;
  readonly readDecimals: Routine<5, number>;
  readonly readShapes: Routine<6>;
  readonly renumber: Routine<6, number>;
  readonly scanDelimited: Routine<7, number>;
  readonly scanJsonLines: Routine<7, number>;
  readonly scatter: Routine<5>;
  readonly tallySums: Routine<4, number>;
  readonly tidyRows: Routine<6, number>;
  readonly totalLength: Routine<3, number>;
  readonly weave: Routine<5>;

  readonly countPieces: Routine<7>;
  readonly cutPieces: Routine<10, number>;
  readonly findRecords: Routine<4, number>;
  readonly findText: Routine<6>;
  readonly joinTexts: Routine<7, number>;
  readonly keepAscii: Routine<5>;
  readonly markBytes: Routine<7>;
  readonly placeTexts: Routine<9, number>;
  readonly tellApart: Routine<6>;
}

interface Memory {
  readonly buffer: ArrayBuffer;
}

declare const WebAssembly: {
  Memory: new (pages: { initial: number; maximum: number }) => Memory;
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Routines };
};

const PAGE = 1 << 16;

/** Node's own decoder saves a millisecond or two at each start. */
const decoded = (base64: string): Uint8Array =>
  globalThis.Buffer?.from(base64, 'base64') ?? Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));

/** A content policy, an old processor or a limit on address space may refuse WebAssembly. JavaScript then stands in. */
export function loadRoutines(size: number): { routines: Routines; buffer: ArrayBuffer } {
  try {
    const memory = new WebAssembly.Memory({ initial: size / PAGE, maximum: size / PAGE });
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(decoded(BINARY)), { env: { memory } });
    return { routines: exports, buffer: memory.buffer };
  } catch {
    const buffer = new ArrayBuffer(size);
    return { routines: translated({ env: { memory: { buffer } } }) as Routines, buffer };
  }
}
