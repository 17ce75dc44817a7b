// What the registry holds, for completion, help and the menus of formats.
import { createInterpreter, standardPlugins } from '../../../index.js';
import type { Catalog, Format } from '../messages.js';
import { linesPlugin } from './lines.js';

export function catalog(): Catalog {
  const familiar = createInterpreter({ operators: 'familiar', plugins: [...standardPlugins, linesPlugin] });
  const formatsThat = (can: 'reads' | 'writes'): Format[] =>
    familiar
      .formats()
      .filter((format) => format[can])
      .map(({ name, extensions }) => ({ name, extension: extensions[0] ?? '.txt' }));
  return {
    functions: { familiar: familiar.functions(), classic: createInterpreter().functions() },
    essentialSets: standardPlugins.filter(({ essential }) => essential).map(({ name }) => name),
    readFormats: formatsThat('reads'),
    writeFormats: formatsThat('writes'),
  };
}
