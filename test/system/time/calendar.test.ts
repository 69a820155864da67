import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { epochDay, fromSeconds, SECONDS_PER_DAY, toSeconds } from '../../../src/system/time/calendar.ts';

const MAX_DATE_SECONDS = 8e12;

function byDate(seconds) {
  const date = new Date(1000 * seconds);
  const startOfYear = new Date(date);
  startOfYear.setUTCMonth(0, 1);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth(),
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    weekday: date.getUTCDay(),
    yearDay: (date.getTime() - startOfYear.getTime()) / (1000 * SECONDS_PER_DAY),
  };
}

test('the calendar agrees with Date at any moment, and turns it back', () => {
  const agrees = (seconds) => {
    assert.deepEqual(fromSeconds(seconds), byDate(seconds));
    assert.equal(toSeconds(fromSeconds(seconds)), seconds);
  };
  fc.assert(fc.property(fc.integer({ min: -MAX_DATE_SECONDS, max: MAX_DATE_SECONDS }), agrees), {
    seed: 1,
    numRuns: 2000,
  });
});

test('the end of February is right in each year of a cycle', () => {
  for (let year = 1800; year <= 2200; year++) {
    const march = Date.UTC(year, 2, 1) / 1000;
    for (const seconds of [march - 1, march]) assert.deepEqual(fromSeconds(seconds), byDate(seconds));
  }
});

test('a month or a day that is out of range carries over', () => {
  const within = (limit) => fc.integer({ min: -limit, max: limit });
  const carries = (month, day) => epochDay(2000, month, day) === Date.UTC(2000, month, day) / (1000 * SECONDS_PER_DAY);
  fc.assert(fc.property(within(5000), within(1000), carries), { seed: 1 });
});
