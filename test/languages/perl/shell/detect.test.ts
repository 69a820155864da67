import assert from 'node:assert/strict';
import { test } from 'node:test';
import { asShellLine } from '../../../../src/languages/perl/shell/detect.ts';

const lines = (text) => text.trim().split(/\n\s*/);

test('code that merely looks like a switch or a pipe stays code', () => {
  for (const code of lines(`
    -1 + 3
    -1e3
    -0e0
    -e
    -exp 1
    -sin
    -true
    -false => 'x'
    -e $0
    -e('file')
    -e '/tmp'
    -e "/tmp" ? 'yes' : 'no'
    -e 'file' or die
    -e "file"; $!
    -d '/tmp' && -e _
    -s 'file'
    -M 'file' < 1
    - -e 'file'
    $ x = 42
    perl => 1
    perl x 3
    perlish -e
    printf "%s | perl -e 1", 2
    printf '%d', 1 | 2
    print q{echo a | perl -e 1}
    sort { $a <=> $b } 1, 2`)) {
    assert.equal(asShellLine(code, false), null, code);
    assert.equal(asShellLine(code, true), null, code);
  }
});

test('what is valid both ways is a one-liner only after the word perl', () => {
  for (const code of lines(`
    -e 'file'
    -e 'print 1'
    -e '/a/ and print' <<< a
    -w -e 'print 1'
    -e 1
    -v
    -V:ivsize
    -l <<< 'print 1'`)) {
    assert.equal(asShellLine(code, false), null, code);
    assert.equal(asShellLine(code, true), `perl ${code}`);
  }
});

test('switches that are not valid Perl are a one-liner either way', () => {
  for (const code of lines(`
    -E 'say 1'
    -le'print 1'
    -lne 'print
    -0777ne "print"
    -F' ' -M'List::Util sum' -E $'say 1'
    -I lib -le 'print 1'`)) {
    assert.equal(asShellLine(code, false), `perl ${code}`);
    assert.equal(asShellLine(code, true), `perl ${code}`);
  }
});

test('a whole command line is a one-liner, without its prompt', () => {
  for (const line of lines(`
    perl -v
    /usr/bin/perl5.42 -e 1
    perl script.pl
    TZ=UTC perl -e 1
    echo it's | perl -pe 's/a/b/'
    printf 'a'|perl
    cat file | perl -ne print
    cd /tmp && perl -e 1`)) {
    assert.equal(asShellLine(line, false), line);
    assert.equal(asShellLine(`$ ${line}`, true), line);
  }
});
