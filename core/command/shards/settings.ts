// The switches that change what a query means. A state names them, and a merge must be given the same.
import type { Switches } from '../switches.js';

export function settingsOf(switches: Switches): Record<string, string> {
  const named = (['--operators', '--numbers', '--dates', '--bytes'] as const).flatMap((name) => {
    const value = switches.value(name);
    return value === undefined || value === 'familiar' ? [] : [[name, value]];
  });
  return Object.fromEntries([...named, ...[...switches.variables()].map(([name, value]) => [`--var ${name}`, value])]);
}
