import t from 'tap';
import { launchFirefox } from '../../support/browser.js';
import { startDemo } from './program.js';
import { keyboardAlone, restart, twoVisitors } from './scenarios.js';

const [browser, demo] = await Promise.all([launchFirefox(t), startDemo(t)]);

t.test('two visitors share the orders, and nothing else', (t) => twoVisitors(t, browser, demo));
t.test('the keyboard alone works it', (t) => keyboardAlone(t, browser, demo));
t.test('it stops cleanly, and an open page comes back with the next run', (t) => restart(t, browser, demo));
