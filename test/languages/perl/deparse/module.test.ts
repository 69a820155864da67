import assert from 'node:assert/strict';
import { test } from 'node:test';
import { machinePerl, useDeparse } from './support.ts';

const { snippet, oneLiner } = useDeparse();

const PROGRAM =
  'use strict; sub f($) { [] } if (@ARGV) { print "x$_" } else { for (;;) { last } } BEGIN { print "b\\n" }';

for (const options of ['Deparse', 'Deparse,-p,-l,-sCi2', '-qq,Deparse,-x9,-d,-P', '-q,Deparse,-q']) {
  test(`perl -MO=${options} prints what the machine's does`, async () => {
    const argv = [`-MO=${options}`, '-wlane', PROGRAM];
    const { stdout, stderr } = await oneLiner(...argv);
    assert.match(stdout, /^LINE: while/m);
    assert.deepEqual({ stdout, stderr }, machinePerl(...argv));
  });
}

test('O names a backend that is missing', async () => {
  assert.match((await oneLiner('-MO', '-e', '1')).message, /^O needs the name of a backend/);
  assert.match((await oneLiner('-MO=Nope', '-e', '1')).message, /^Can't locate B\/Nope\.pm/);
});

test('Data::Dumper shows code as on the machine, without the prelude', async () => {
  const code = 'use Data::Dumper; $Data::Dumper::Deparse = 1; print Dumper [sub { my $x = shift; $x + 1 }]';
  const { stdout } = machinePerl('-e', code);
  assert.match(stdout, /\$x \+ 1;/);
  assert.equal((await snippet(code)).output, stdout);
  assert.equal((await oneLiner('-e', code)).output, stdout);
});

test("a snippet's sub can be compiled again from its text", async () => {
  const code =
    'use B::Deparse; $text = B::Deparse->new->coderef2text(sub ($x //= 2) { say $x }); (eval "sub $text")->(undef); $text';
  const { output, value } = await snippet(code);
  assert.deepEqual([output, value], ['2\n', '($x //= 2) {\n    say $x;\n}']);
});

test('another module gets the features with the text, since it compiles it without them', async () => {
  const code = String.raw`use B::Deparse; $code = sub ($x //= 2, $y ||= 3) { say $x + $y };
    (eval qq{package Other; no feature ':all';\n#line 1 "Other.pm"\neval "sub " . B::Deparse->new->coderef2text(\$::code)})->(undef, 0)`;
  assert.equal((await snippet(code)).output, '5\n');
});

test('Storable stores and clones code', async () => {
  const code = `use Storable qw(dclone freeze thaw); $Storable::Deparse = $Storable::Eval = 1;
    say dclone([sub { my $x = shift; $x * 2 }])->[0]->(21); thaw(freeze { f => sub ($x //= "é☃") { say $x } })->{f}->(undef)`;
  assert.equal((await snippet(code)).output, '42\né☃\n');
});

test('a code reference as the value is not deparsed', async () => {
  assert.equal((await snippet('use B::Deparse; sub { 1 }')).value, 'sub { "DUMMY" }');
});
