// Loaded when a workbook is first read or written, since most runs have none.
import type * as Fflate from 'fflate/browser';
import type * as Saxes from 'saxes';

export = {
  fflate: (): typeof Fflate => require('fflate/browser'),
  saxes: (): typeof Saxes => require('saxes'),
};
