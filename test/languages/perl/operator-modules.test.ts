import assert from 'node:assert/strict';
import { test } from 'node:test';
import { native, usePerl } from './compare.ts';

const { ours, testAgainstNative } = usePerl({ perlLibDirs: [native('use Config; print $Config{privlibexp}')] });

testAgainstNative({
  'Test::More': 'use Test::More; is_deeply [1], [1], "deep"; subtest inner => sub { pass; done_testing }; done_testing',
  diagnostics: 'use diagnostics; $sum = $sum + 1',
  'the whole Unicode::UCD':
    'use Unicode::UCD qw(charprop prop_invlist); say charprop(0x2603, $_) for qw(gc name); say +(prop_invlist "Upper")[0]',
  'I18N::LangTags::List': 'use I18N::LangTags::List; say I18N::LangTags::List::name("de")',
});

test('HTML::Entities', async () => {
  const code = `use HTML::Entities; say encode_entities q{<a href='é☃'>&}; say encode_entities "a]<b", "a]"; say decode_entities "&eacute &#9731;&#x41;&hearts;&hearts &no;"; $_ = "<"; encode_entities $_; say`;
  assert.equal(
    await ours(code),
    '&lt;a href=&#39;&eacute;&#x2603;&#39;&gt;&amp;\n&#97;&#93;<b\né ☃A♥&hearts &no;\n&lt;\n',
  );
});

test('decode_entities keeps bytes as bytes, and changes its arguments in void context', async () => {
  const code = `use HTML::Entities; @t = ("\\xe9&eacute;", "\\xe9&#x2603;", "&#0;&#;&&amp&#xD800;", undef); decode_entities @t;
    say join " ", map { defined() ? sprintf("%d:%vx", utf8::is_utf8($_), $_) : "undef" } @t`;
  assert.equal(await ours(code), '0:e9.e9 1:e9.2603 1:26.23.30.3b.26.23.3b.26.26.fffd undef\n');
});

test('Sub::Identify', async () => {
  const code =
    'use Sub::Identify ":all"; sub A::b { 1 } *c = \\&A::b; say join " ", sub_fullname(\\&c), get_code_location(\\&c)';
  assert.equal(await ours(code), 'A::b -e 1\n');
});
