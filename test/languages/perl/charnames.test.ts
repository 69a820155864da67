import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { native, usePerl } from './compare.ts';

const { ours, agreeOn, testAgainstNative } = usePerl();

test('names go both ways', () => {
  const sampled = fc.sample(fc.integer({ min: 0, max: 0x1ffff }), { seed: 4, numRuns: 400, unbiased: true });
  const codes = [...Array(170).keys(), 0x1a2, 0xfeff, 0xf900, 0x20000, ...sampled];
  const assigned = native('chr =~ /\\p{Age=V6_0}|\\p{In=6.0}/ and print while <STDIN>', codes.join('\n'));
  return agreeOn(
    'use charnames (); while (<STDIN>) { $name = charnames::viacode(0 + $_); say $name, " ", $name && charnames::vianame($name) }',
    assigned.match(/\d+/g),
  );
});

testAgainstNative({
  'aliases and sequences':
    'printf "%vx\\n", $_ for "\\N{NBSP}\\N{LF}\\N{LINE FEED (LF)}\\N{BOM}\\N{BELL}\\N{ALERT}", "\\N{KEYCAP DIGIT ONE}"',
  'short and loose names':
    'use charnames qw(:loose :short greek); printf "%vx", "\\N{alpha}\\N{cyrillic:Be}\\N{latin small-letter_a}\\N{hangul syllable gag}\\N{cjk unified ideograph-4e00}"',
  'names in patterns':
    'say "☃" =~ /\\N{SNOWMAN}/, "☃" =~ /\\p{name=SNOWMAN}/; no warnings; say "☃" =~ m!\\p{name=/^SNOWM/}!, "一" =~ m!\\p{name=/IDEOGRAPH-4E0/}!',
  'an unknown name':
    'use charnames (); say charnames::string_vianame($_) // "undef" for "NO SUCH", "CJK UNIFIED IDEOGRAPH-0041", "HANGUL SYLLABLE X"',
});

test('names are those of Unicode 16', async () => {
  assert.equal(await ours('printf "%x", ord "\\N{FACE WITH BAGS UNDER EYES}"'), '1fae9');
});

test('Unicode::UCD describes a character', () =>
  agreeOn(
    'use Unicode::UCD "charinfo"; while (<STDIN>) { chomp; $info = charinfo("U+$_") // {}; say join ";", map "$_=$info->{$_}", sort keys %$info }',
    '0 A 31 41 61 BD E9 1A2 1C5 301 378 663 2603 4E00 4E01 AC01 D800 E000 F900 10300 1F37A 10FFFF'.split(' '),
  ));

testAgainstNative({
  'Unicode::UCD on scripts, blocks, numbers and sequences':
    'use Unicode::UCD qw(charscript charblock num namedseq charinfo); say $_ // "undef" for charscript(0x3b1), charblock(0x2fe0), charblock("Armenian")->[0][1], map(scalar num($_), "٣٤", "3٤", "½", "a", "五"), namedseq "KEYCAP DIGIT ONE"; charinfo "x"',
});
