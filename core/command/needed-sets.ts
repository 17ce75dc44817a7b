// Leaves out the built-in sets that a job cannot need, for to load them all takes a third of the command's start.
import type { Plugin } from '../registry/plugin.js';

/** The build gives a built-in set the names that it registers, in lower case. */
interface ListedPlugin extends Plugin {
  readonly names?: Readonly<Record<'calls' | 'conversions' | 'formats', readonly string[]>>;
}

/** What is left of a set that is not needed: an unknown name may be a slip for one of its own. */
const suggesting = (name: string, calls: readonly string[]): Plugin => ({
  name,
  apply: ({ hooks }) => hooks.suggest.tap(name, (names) => calls.forEach((each) => names.add(each))),
});

/** Nothing can be called whose name is not in the `text` of the job, but for `#name`, which calls pget. */
export function neededSets(plugins: readonly ListedPlugin[], text: string, needsFormats: boolean): Plugin[] {
  const words = new Set(
    text
      .toLowerCase()
      .replace(/\\/g, '')
      .replace(/#(?![\d\s])/g, ' pget ')
      .match(/[a-z_]\w*/g),
  );
  const isNamed = (name: string): boolean => words.has(name);
  return plugins.map((plugin) => {
    const { name, names } = plugin;
    if (!names || (needsFormats && names.formats.length > 0)) return plugin;
    return names.calls.some(isNamed) || names.conversions.some(isNamed) || names.formats.some(isNamed)
      ? plugin
      : suggesting(name, names.calls);
  });
}
