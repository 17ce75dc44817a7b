import { definePlugin } from '../../core/index.js';
import { groupVerbs } from './groups.js';
import { joins } from './joins.js';
import { rowVerbs } from './rows.js';
import { sorting } from './sorting.js';
import { wholeLists } from './whole.js';

/** The `lists` set: the verbs. */
export const listsPlugin = definePlugin({
  name: 'lists',
  fallback: true,
  pure: true,
  functions: [...rowVerbs, ...groupVerbs, ...sorting, ...joins, ...wholeLists],
});
