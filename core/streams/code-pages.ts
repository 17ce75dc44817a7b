// Decoders by the name of their encoding.
import { quoted, SpecsError } from '../values/errors.js';
import libraries from './libraries.cjs';

export interface Decoder {
  readonly encoding: string;
  /** Holds back an unfinished character while `stream` is true. Throws on bytes that the encoding does not have. */
  decode(bytes: Uint8Array, options: { stream: boolean }): string;
}

/** Usual names, without their punctuation, that TextDecoder knows by another spelling. */
const aliases: Readonly<Record<string, string>> = {
  cp65001: 'utf-8',
  utf8sig: 'utf-8',
  utf16: 'utf-16le',
  utf16le: 'utf-16le',
  utf16be: 'utf-16be',
  latin1: 'windows-1252',
  macroman: 'macintosh',
  cp874: 'windows-874',
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  uhc: 'euc-kr',
  cp950: 'big5',
};

/** Node's TextDecoder has older tables for these than the Encoding Standard, and garbles what they lack. */
const OUTDATED = ['euc-kr', 'big5', 'euc-jp', 'shift_jis', 'ibm866'];

/** No table is needed, and neither Node nor iconv-lite has it. */
const userDefined: Decoder = {
  encoding: 'x-user-defined',
  decode: (bytes) => Array.from(bytes, (byte) => String.fromCharCode(byte < 128 ? byte : 0xf700 + byte)).join(''),
};

function builtIn(label: string): Decoder | undefined {
  try {
    return new TextDecoder(label, { fatal: true, ignoreBOM: true });
  } catch {
    return undefined;
  }
}

function fromLibrary(encoding: string): Decoder | undefined {
  const { encodingExists, getDecoder } = libraries.iconv();
  // It would also take these for encodings of text.
  if (/^(?:hex|base64|binary)$/.test(encoding) || !encodingExists?.(encoding) || !getDecoder) return undefined;
  const decoder = getDecoder(encoding, { stripBOM: false });
  return {
    encoding,
    decode(bytes, { stream }) {
      const text = decoder.write(Buffer.from(bytes)) + (stream ? '' : (decoder.end() ?? ''));
      if (text.includes('\ufffd')) throw new RangeError(`a byte is not of ${encoding}`);
      return text;
    },
  };
}

export function decoderFor(name: string): Decoder {
  const bare = name.toLowerCase().replace(/[-_ ]/g, '');
  const label = Object.hasOwn(aliases, bare) ? aliases[bare] : name.toLowerCase();
  if (label === userDefined.encoding) return userDefined;
  const standard = builtIn(label);
  // The standard decodes GBK as GB 18030, which holds it.
  if (standard?.encoding === 'gbk') return builtIn('gb18030') ?? standard;
  if (standard && !OUTDATED.includes(standard.encoding)) return standard;
  const decoder = fromLibrary(standard?.encoding ?? label) ?? standard;
  if (decoder) return decoder;
  const examples = 'utf-8, utf-16le, windows-1252, iso-8859-2, macintosh, cp850 or shift_jis';
  throw new SpecsError('option', `--encoding: ${quoted(name)} is unknown; try a name such as ${examples}`);
}
