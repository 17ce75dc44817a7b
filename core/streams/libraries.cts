// Libraries that few runs need. Only CommonJS can load one on demand without a promise, and still be bundled.
import type * as Fflate from 'fflate/browser';
import type * as Iconv from 'iconv-lite';

export = {
  fflate: (): typeof Fflate => require('fflate/browser'),
  /** Empty in a browser, whose TextDecoder is complete. */
  iconv: (): Partial<typeof Iconv> => require('iconv-lite'),
};
