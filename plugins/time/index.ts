// The `time` set: the clocks, and times written and read by a format.
import { definePlugin, type Plugin } from '../../core/index.js';
import { Clock, clockFunctions } from './clock.js';
import { Formatter } from './formatter.js';
import { timeConversions, timeFunctions } from './functions.js';

export const timePlugin: Plugin = {
  name: 'time',
  apply(host) {
    const clock = new Clock();
    const formatter = new Formatter(clock);
    const functions = [...timeFunctions(formatter), ...clockFunctions(clock)];
    definePlugin({ name: 'time', functions, conversions: timeConversions(formatter) }).apply(host);
    host.hooks.runStart.tap('time', () => clock.startRun());
  },
};
