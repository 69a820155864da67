import { test } from 'node:test';
import fc from 'fast-check';
import { probe, usePerl } from './compare.ts';

const { agreeOn, testAgainstNative } = usePerl();
const sample = (numRuns, ...parts) =>
  fc.sample(fc.tuple(...parts), { seed: 4, numRuns, unbiased: true }).map((row) => row.flat().join('\t'));
const between = (min, max) => fc.integer({ min, max });

const namedZone = fc.constantFrom(
  ...'UTC America/New_York Europe/London Europe/Berlin Australia/Sydney Asia/Tokyo Asia/Kolkata America/Sao_Paulo US/Pacific Australia/Lord_Howe :Europe/Paris Etc/GMT+5'.split(
    ' ',
  ),
);
const ruleZone = fc.constantFrom(
  ...'CET-1CEST,M3.5.0,M10.5.0/3 <+0545>-5:45 AAA3BBB1,J60/0,280/1:30 NZST-12NZDT,M9.5.0,M4.1.0/3 UTC+2 Nowhere/Land'.split(
    ' ',
  ),
);
const zone = fc.oneof(namedZone, ruleZone);
const fields = fc.tuple(
  between(0, 60),
  between(0, 59),
  between(4, 23),
  between(1, 31),
  between(0, 11),
  between(71, 200),
);
const wildFields = fc.tuple(...Array(5).fill(between(-400, 400)), between(-1800, 9000));

const conversion = fc
  .tuple(
    fc.constantFrom('', '', '', '-', '_', '0', '^', '#', '^_'),
    fc.constantFrom('', '', '', '1', '5', '12'),
    fc.constantFrom('', '', '', '', 'E', 'O'),
    fc.constantFrom(...'aAbBcCdDeFgGhHIjklmMnpPrRsStTuUVwWxXyYzZ%fQ'),
  )
  .filter(([flags, , modifier]) => !(flags === '#' && modifier === 'E'))
  .map((parts) => `[%${parts.join('')}]`);

test('strftime formats', () =>
  agreeOn(
    probe('calls'),
    sample(3000, zone, fc.constant('strftime'), conversion, fields, fc.constant([0, 0]), between(0, 1)),
  ));

test('strftime carries fields that are out of range', () =>
  agreeOn(probe('calls'), sample(500, fc.constant(['UTC', 'strftime', '%c %j %U %W %V %G %g %C %y %s']), wildFields)));

test('mktime carries fields that are out of range', () =>
  agreeOn(probe('calls'), sample(500, fc.constantFrom('UTC', 'Etc/GMT+5'), fc.constant('mktime'), wildFields)));

test('mktime in zones, with each summer time flag', () =>
  agreeOn(probe('calls'), sample(1000, zone, fc.constant('mktime'), fields, fc.constant([0, 0]), between(-1, 1))));

test('localtime in named zones, from 1902 to 2200', () =>
  agreeOn(probe('calls'), sample(1500, namedZone, fc.constant('localtime'), fc.bigInt(-(2n ** 31n), 7_258_000_000n))));

test('localtime by POSIX rules', () =>
  agreeOn(probe('calls'), sample(500, ruleZone, fc.constant('localtime'), between(0, 2 ** 31 - 1))));

testAgainstNative({
  'a time that the clocks skip or repeat':
    'use POSIX; $ENV{TZ} = "America/New_York"; tzset; for $dst (-1 .. 1) { say mktime 0, 30, 2, 14, 2, 121, 0, 0, $dst; say mktime 0, 30, 1, 7, 10, 121, 0, 0, $dst if $dst >= 0 }',
  'the epoch is true': 'use POSIX; say mktime(0, 0, 0, 1, 0, 70); say mktime(-1, 0, 0, 1, 0, 70) // "undef"',
  'asctime, ctime and difftime':
    'use POSIX; print asctime(1, 2, 3, 4, 5, 106), asctime(gmtime 1e9), ctime(1e9), difftime(5, 7)',
  tzname: 'use POSIX; for (qw(UTC Europe/Berlin EST5EDT)) { $ENV{TZ} = $_; tzset; say join ",", tzname }',
  'a format with wide characters': 'use POSIX; say strftime "%Y年%m月 é %", gmtime 0; say length strftime "", gmtime 0',
  'Time::Piece in a zone':
    'use Time::Piece; $ENV{TZ} = "Europe/Berlin"; $t = localtime 1e9; say for $t->strftime, $t->tzoffset, $t->strftime("%z %s %k %P %-d"), gmtime(1e9)->strftime',
  'Time::Local in a zone': 'use Time::Local; $ENV{TZ} = "Asia/Tokyo"; say timelocal 0, 0, 0, 1, 0, 2020',
});
