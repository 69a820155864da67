import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { endsInList } from '../../../../src/languages/perl/chat/last-statement.ts';

const lines = (text) => text.trim().split('\n');

const LISTS = `
1..5
('a' .. 'e');
0 .. $#a
$n = 3; 1 .. $n * 2 # a; comment
1, 2, 3
((1, 2))
a => 1, b => 2
length("a"), 2
qw(a b c)
sort { $a <=> $b } 3, 1
sort(@a)
my @a = (3, 1); sort @a
sub f { 1 } f(), f()
for (1 .. 3) { $x++ } $x, $y
s/;/"/; $", $;
do { 1; 1 .. 5 }
eval { sort 1, 2 };
if ($x) { 1, 2 } elsif ($y) { 1 .. 2 } else { sort @a }
(1, 2, 3)[0, 1]
my @a = 1 .. 5; @a[1 .. 2]
@h{qw(a b)}
return 1, 2`;

const OTHERS = `
join ",", 1..5
join(",", sort 1, 2)
scalar(1..5)
[1..5]
+{ a => 1 }
{ a => 1 }
my @a = (1..5)
my ($x, $y) = (1, 2)
my $n = () = sort 1, 2
(1, 2, 3)[1]
(sort 1, 2)[0]
$n += $_ for 1..5
for (1..5) { $n++ }
1..5; 7
"1..5, 6"
q{a, b}
tr/a,/b,/
$x =~ /a,b/
1.5 . 2
$x ? 1..2 : 3
qw(a)
1,
$h{sort}
$,
Foo->sort
do { 1, 2 } + 1
do { 1, 2 } while 0
if ($x) { 1 } else { 1, 2 }
if ($x) { 1, 2 } else { 1 }
if ($x) { ... }
$h{1, 2}
@a[1] # a, b
@{[1, 2]}
${'do {'.repeat(9000)} 1, 2
1 # a, b`;

test('a sort, a range or a written list is found as the last statement', () => {
  for (const code of lines(LISTS)) assert.equal(endsInList(code), true, code);
});

test('one that something else takes, or that is quoted, is not', () => {
  for (const code of lines(OTHERS)) assert.equal(endsInList(code), false, code);
});

test('any text gets a verdict', () => {
  const unit = fc.constantFrom(...'(){}[]<>/\\"\'#$@%,.; \nsqy1é😀', 'qw', 'sort');
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 30 }), (code) => typeof endsInList(code) === 'boolean'),
    { seed: 1, numRuns: 500 },
  );
});
