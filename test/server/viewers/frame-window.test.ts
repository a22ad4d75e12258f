import t from 'tap';
import { FrameWindow, LEAST_CREDITS, MOST_CREDITS } from '../../../server/viewers/frame-window.js';

/** Offers 60 frames a second to a simulated link, and describes the last five seconds of ten. */
function simulate({ bytes, roundTrip, credits = MOST_CREDITS, bytesPerMs = 1250 }) {
  const window = new FrameWindow(credits);
  const acknowledgements = [];
  let [busyUntil, due, frames, longest] = [0, 0, 0, 0];
  for (let now = 0; now < 10_000; now++) {
    for (; acknowledgements[0] <= now; acknowledgements.shift()) window.shown(now);
    if (now < due || !window.isOpen) continue;
    due = now + 16;
    window.sent(bytes, now);
    busyUntil = Math.max(busyUntil, now) + bytes / bytesPerMs;
    acknowledgements.push(busyUntil + roundTrip);
    if (now >= 5000) [frames, longest] = [frames + 1, Math.max(longest, busyUntil + roundTrip - now)];
  }
  return { rate: frames / 5, longest };
}

t.test('small frames fill a long link, which two credits cannot', async (t) => {
  for (const roundTrip of [1, 60, 200]) t.ok(simulate({ bytes: 10_000, roundTrip }).rate >= 58, `${roundTrip} ms`);
  t.ok(simulate({ bytes: 10_000, roundTrip: 60, credits: LEAST_CREDITS }).rate < 31);
});

t.test('large frames use a narrow link, and at most four wait for it', async (t) => {
  const { rate, longest } = simulate({ bytes: 125_000, roundTrip: 60 });
  t.ok(rate >= 9.5);
  t.ok(longest <= 400, `${longest} ms`);
});

t.test('a page earns nothing by acknowledging frames that it was not sent', async (t) => {
  const window = new FrameWindow(MOST_CREDITS);
  for (let count = 0; count < 10; count++) window.shown(1000);
  window.sent(1, 1000);
  window.sent(1, 1000);
  t.notOk(window.isOpen);
});

t.test('only a narrow link has a budget, however long a wide one is', async (t) => {
  const budgetAt = (bytesPerMs, roundTrip) => {
    const window = new FrameWindow(MOST_CREDITS);
    let now = 0;
    for (const bytes of [500, 300_000, 300_000]) {
      window.sent(bytes, now);
      window.shown((now += roundTrip + bytes / bytesPerMs));
    }
    return window.budget;
  };
  t.equal(Math.round(budgetAt(1250, 60) / 1000), 125, 'what 10 Mbit/s carries in a tenth of a second');
  t.equal(budgetAt(12_500, 200), undefined);
});
