import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAnswers, NO_HINT, runConsole } from './run-console.ts';

const POINTER = 'I am a bot that runs code; try !help';
const NO_SUCH_COMMAND = 'I have no such command; !help lists them';
const DOCS = 'https://perldoc.perl.org';

test('code that was pasted from elsewhere runs, or gets a hint that names the cause', () =>
  assertAnswers([
    ['!eval ```say 1```', '1'],
    ['!eval ```perl␤-1 + 3␤```', '2'],
    ["!eval ```perl -le 'print 5'```", '5'],
    ['!js```6*7```', '42'],
    ['sandcamel: ```javascript typeof 1```', "'number'"],
    ['!js `a${1}`', "'a1'"],
    ['!js 6*7\u200b', '42'],
    ['\u200b!eval\u200b \ufeff6*7', '42'],
    ['!eval say\u00a042', /\[hint: U\+00A0 is a no-break space; type a plain space instead\]$/],
    ['!eval 1 +\u200b 2', /\[hint: U\+200B is an invisible character; delete it\]$/],
    ['!eval "–" . 5 − 3', /\[hint: − \(U\+2212\) .*; type - instead\]$/],
    ['!eval "hi”', /\[hint: ” .*; type " instead\]$/],
    ["!perl -E 'say “hi”'", /\[hint: “ .*; type " instead\]$/],
    ['!eval print "a”, "b"', /\[hint: ” /],
    ['!lua #“hi”', /\[hint: “ /],
    ['!js "a” + "b"', /\[hint: ” /],
    ['!js Math.max(1，2)', /\[hint: ， .*; type , instead\]$/],
    ["!perl -e 'print 1’", /unclosed single quote \[hint: ’ /],
    ["!eval perl\u00a0-E 'say 1'", /only run perl \[hint: U\+00A0 /],
    ["!perl -E 'say q(“)' | sort", /only run perl$/],
    ['!eval length "“hi”"', '4'],
    ['!eval die q(“)', NO_HINT],
    ['!eval "“hi”" +', NO_HINT],
    ['!js "“hi”" @', NO_HINT],
    ['!js 1\u00a0+\u00a0@', NO_HINT],
    ['!js f(1 2) // “a”', NO_HINT],
  ]));

test('what is not code is not answered as if it were, and what is code still runs', () =>
  assertAnswers([
    ['sandcamel: m: say 1', NO_SUCH_COMMAND],
    ['sandcamel: perl6: say 1', NO_SUCH_COMMAND],
    ['sandcamel: row: for (1) { next rows }', NO_SUCH_COMMAND],
    ['sandcamel: ROW: 5', '5'],
    ['sandcamel: all: for (1) { next all } 5', '5'],
    ['sandcamel: again: $n++; goto again if $n < 3; $n', '3'],
    ['sandcamel: q:a:', 'a'],
    ['sandcamel: core => 1', /^1\b/],
    ['sandcamel: js: "next js"', "'next js'"],
    ['!weval5.8 1', /only Perl 5\.42/],
    ["sandcamel: perl5.10 -e 'print 1'", '1'],
    ['!eval say for 1, 2', '1 [+1 line: !more]'],
    ['sandcamel: how are you?', POINTER],
    ["sandcamel: you're great :)", POINTER],
    ['sandcamel: all good, thank you 👍', POINTER],
    ['sandcamel: :)', POINTER],
    ['sandcamel: perl is great!', POINTER],
    ['sandcamel: js is fun', POINTER],
    ['!more', '2'],
    ['sandcamel: js fun', /ReferenceError/],
    ['!eval thanks!', /syntax error/],
    ['sandcamel: say 1 1', /syntax error/],
    ['sandcamel: use Nope', '[error: the module Nope is not installed]'],
    ['sandcamel: die', '[error: Died at -e line 1.]'],
    ['sandcamel: ...', /Unimplemented/],
    ['sandcamel: uc hello', 'HELLO'],
    ['sandcamel help', /^I run Perl\b.* !help eval .*flags$/],
    ['!help flags', /!weval/],
    ['!version', /^sandcamel \S+, running Perl 5\.42 .*JavaScript/],
    ['!eval sort 2, 1', /^undef \[hint: .*!leval/],
    ['!leval sort 2, 1', '(1,2)'],
    ['!eval print 1; 1, 2', '1'],
    ['!js 1, 2', '2'],
    ['!eval socket my $s, 2, 1, 0', /\[hint: there is no network in this sandbox\]$/],
    ['!js await fetch("/")', /\[hint: there is no network in this sandbox\]$/],
    ['!js import("node:https")', /\[hint: there is no network in this sandbox\]$/],
    ['!js require("child_process").execSync("date")', /\[hint: there are no processes in this sandbox\]$/],
    ['!js require("fs"); require("net")', NO_HINT],
    ['!js typeof fetch', "'undefined'"],
    ['!eval 1 + <clipped message>', /clipped that message, so I did not run it/],
  ]));

test('modules, characters and pages are looked up in the bundled Perl', () =>
  assertAnswers([
    ['!core File/Spec.pm', /added to Perl's core in 5\.00405$/],
    ['!core source::encoding', /in 5\.41\.\d+$/],
    ['!core list::util', /never was; did you mean List::Util\?$/],
    ['!core a"; die', /not a module's name/],
    ['!unicode \u200b', /^U\+200B .* ZERO WIDTH SPACE/],
    ['!unicode \u00a0', /^U\+00A0 .* NO-BREAK SPACE/],
    ['!unicode U+2', 'U+0002 ␂ START OF TEXT, UTF-8: 02'],
    ['!unicode 가1', /^U\+AC00 가 HANGUL SYLLABLE GA, .*; U\+0031 1 DIGIT ONE/],
    ['!unicode 1F600', /^U\+1F600 😀 GRINNING FACE/],
    ['!unicode camel', /DROMEDARY CAMEL.*BACTRIAN CAMEL/],
    ['!unicode no such name', 'no character has that name'],
    ['!unicode U+D800', /surrogate/],
    ['!unicode U+FFFFFFFFFFFFFFFFFF', 'Unicode ends at U+10FFFF'],
    ['!perldoc -f -e', `${DOCS}/functions/-X`],
    ['!perldoc -f any', `${DOCS}/functions/any`],
    ['!perldoc tr///', `${DOCS}/functions/tr`],
    ['!perldoc -v $ENV{HOME}', `${DOCS}/variables/%25ENV`],
    ['!perldoc -v ${^TAINT}', `${DOCS}/variables/$%7B%5ETAINT%7D`],
    ['!perldoc $.', `${DOCS}/variables/$%2E`],
    ['!perldoc -v $nope', 'Perl has no such variable'],
    ...['perlfaq4', 'perlclass', 'perl58delta', 'perl5100delta', 'perl5420delta', 'prove'].map((page) => [
      `!perldoc ${page}`,
      `${DOCS}/${page}`,
    ]),
    ...['perlxyz', 'perlfaq10', 'perl5109delta', 'perl5440delta'].map((page) => [
      `!perldoc ${page}`,
      /^Perl has no such page/,
    ]),
    ['!perldoc Moose', /https:\/\/metacpan\.org\/pod\/Moose$/],
    ['!perldoc -q \x01a \x02b#', `${DOCS}/search?q=%01a%20b%23`],
    ['!perldoc ../a?b', 'that is not the name of a page or a module'],
  ]));

test('only the languages in EVAL_LANGUAGES are answered', () => {
  const input = '!eval 1\n!core strict\nsandcamel: typeof 1\n!version\n';
  const [bare, version, ...others] = runConsole(input, { EVAL_LANGUAGES: 'js' });
  assert.deepEqual([bare, others], ["you: 'number'", []]);
  assert.match(version, /running JavaScript \(V8\)$/);
});
