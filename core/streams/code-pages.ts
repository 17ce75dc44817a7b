// Decoders by the name of their encoding.
import { quoted, SpecsError } from '../values/errors.js';

export interface Decoder {
  readonly encoding: string;
  /** Holds back an unfinished character while `stream` is true. Throws on bytes that the encoding does not have. */
  decode(bytes: Uint8Array, options: { stream: boolean }): string;
}

/** The characters of bytes 128 to 255 in the code pages of DOS and the Windows console, which TextDecoder lacks. */
const upperHalves: Readonly<Record<string, string>> = {
  cp437:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
    '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
  cp850:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
    '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0',
};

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
  cp950: 'big5',
  ibm437: 'cp437',
  ibm850: 'cp850',
};

function tableDecoder(encoding: string): Decoder {
  const upper = upperHalves[encoding];
  const character = (byte: number): string => (byte < 128 ? String.fromCharCode(byte) : upper[byte - 128]);
  return { encoding, decode: (bytes) => Array.from(bytes, character).join('') };
}

export function decoderFor(name: string): Decoder {
  const bare = name.toLowerCase().replace(/[-_ ]/g, '');
  const label = Object.hasOwn(aliases, bare) ? aliases[bare] : name.toLowerCase();
  if (Object.hasOwn(upperHalves, label)) return tableDecoder(label);
  try {
    return new TextDecoder(label, { fatal: true, ignoreBOM: true });
  } catch (cause) {
    const examples = 'utf-8, utf-16le, windows-1252, iso-8859-2, macintosh, cp850 or shift_jis';
    throw new SpecsError('option', `--encoding: ${quoted(name)} is unknown; try a name such as ${examples}`, { cause });
  }
}
