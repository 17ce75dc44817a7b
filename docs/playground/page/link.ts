// The link that is shared. It is a fragment, which no browser sends to a server, and of data it can name only a sample.
import type { Mode, Settings } from '../messages.js';
import { NUMBER_SPELLINGS } from './data/controls.js';

export interface Shared {
  readonly mode: Mode;
  readonly text: string;
  readonly sample?: string | undefined;
  readonly deniedSets?: readonly string[];
  readonly settings?: Pick<Settings, 'numbers' | 'dates'>;
}

const MODES: readonly Mode[] = ['formula', 'query', 'specification'];

export function linkTo({ mode, text, sample, deniedSets = [], settings = {} }: Shared): string {
  const fields = new URLSearchParams({ [mode]: text });
  const { numbers, dates } = settings;
  for (const [name, value] of Object.entries({ sample, numbers, dates, off: deniedSets.join(' ') }))
    if (value) fields.set(name, value);
  return new URL(`#${fields}`, location.href).href;
}

export function sharedIn(fragment: string): Shared | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  const mode = MODES.find((each) => fields.has(each));
  return (
    mode && {
      mode,
      text: fields.get(mode) ?? '',
      sample: fields.get('sample') ?? undefined,
      deniedSets: fields.get('off')?.split(' ') ?? [],
      settings: {
        numbers: NUMBER_SPELLINGS.find(([locale]) => locale === fields.get('numbers'))?.[0],
        dates: (['dmy', 'mdy'] as const).find((order) => order === fields.get('dates')),
      },
    }
  );
}
