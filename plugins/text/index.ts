import { definePlugin } from '../../core/index.js';
import { columns } from './columns.js';
import { editing } from './editing.js';
import { letterCases, rot13, translate } from './letters.js';
import { searching } from './searching.js';
import { separated } from './separated.js';
import { slicing } from './slicing.js';
import { values } from './values.js';
import { words } from './words.js';

/** The `text` set: measuring, searching, cutting and changing text. */
export const textPlugin = definePlugin({
  name: 'text',
  pure: true,
  functions: [
    ...slicing,
    ...columns,
    ...searching,
    ...editing,
    ...letterCases,
    translate,
    ...words,
    ...separated,
    ...values,
  ],
  conversions: [...letterCases, rot13],
});
