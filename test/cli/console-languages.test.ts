import { test } from 'node:test';
import { assertAnswers, NO_HINT } from './run-console.ts';

const CURLY = /\[hint: [“”] \(U\+201[CD]\) is a curly quote; type " instead\]$/;
const NO_PROCESSES = /\[hint: there are no processes in this sandbox\]$/;

test("each language's look-alike characters get a hint, but not those in its strings and comments", () =>
  assertAnswers(
    [
      ['!deparse say “hi”', CURLY],
      ['!deparse 1 .. 5', '(1 .. 5);'],
      ['!js /* “ */ f(1 2)', NO_HINT],
      ['!py 1 // 2 + “a”', CURLY],
      ['!py print("a”)', CURLY],
      ['!py f"{1 – 2}"', /is an en dash/],
      ["!py '''it's “b”''' +", NO_HINT],
      ['!py 1 +* 2 #“a”', NO_HINT],
      ['!py import os; os.system("date")', NO_PROCESSES],
      ['!lua print(1 // 2 .. “a”)', CURLY],
      ['!lua print( #t .. “a”)', CURLY],
      ['!lua x = [=[“a”]=] + --“b”', NO_HINT],
      ['!rb puts “hi”', CURLY],
      ['!rb %w[“a” b].foo(', NO_HINT],
      ['!rb `date`', NO_PROCESSES],
      ['!php echo “hi”;', CURLY],
      ['!php /* “ */ 1 +* 2', NO_HINT],
      ['!php exec("date")', NO_PROCESSES],
    ],
    { PERL_LIB_DIRS: 'auto' },
  ));
