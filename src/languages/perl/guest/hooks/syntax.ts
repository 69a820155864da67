import { encodeUtf8 } from '../../../../capture/utf8.ts';
import type { Imports, Pointer } from '../../../../system/memory.ts';
import type { System } from '../system.ts';

const TRY_KEYWORDS = ['try', 'catch', 'finally'];
/** The prelude's value for the hint. A snippet's own `use feature 'signatures'` sets it to 1. */
const OR_PROTOTYPES = 'or prototypes';
const MAX_HEAD_BYTES = 1024;
const SPACE = /(?:\s|#[^\n]*\n)*/.source;
/** What follows `sub`, up to the first thing after its name. */
const NAME = `^${SPACE}(?:(?:[\\w'\\x80-\\xff]|::)+${SPACE})?`;
const WITH_PROTOTYPE = new RegExp(`${NAME}\\([\\s$@%*;&_+\\\\[\\]]*\\)`);

/** The features that every snippet has give way to older code that they would break. */
export function syntaxImports(system: System): Imports {
  const { originals, hookArguments, lexer, state, values } = system;
  let lines: string[] | undefined;

  const hasSub = (name: string): boolean => {
    const entry = values.lookUp(state.compilingStash, name);
    return entry !== 0 && (!values.isGlob(entry) || values.slot(entry, 'code') !== 0);
  };

  const hasPrototype = (position: Pointer): boolean => {
    const head = lexer.ahead(position, MAX_HEAD_BYTES);
    if (/[){;]/.test(head.replace(/#.*/g, '').replace(/\([^)]*$/, ''))) return WITH_PROTOTYPE.test(head);
    // Perl has not read the snippet's next lines yet.
    lines ??= encodeUtf8(system.snippet.code).split('\n');
    return WITH_PROTOTYPE.test(head + lines.slice(lexer.line).join('\n').slice(0, MAX_HEAD_BYTES));
  };

  return {
    /** `try` is no keyword in a package that has its own, such as Try::Tiny's. */
    keyword(name: Pointer, length: number, all: number): number {
      const keyword = originals.original_keyword(name, length, all);
      if (keyword <= 0 || all) return keyword;
      return TRY_KEYWORDS.includes(hookArguments.string(name, length)) && hasSub('try') ? 0 : keyword;
    },

    /** Parentheses that hold nothing but a prototype's characters are one, as under `perl -e`. */
    yyl_sub(position: Pointer, keyword: number): number {
      const lex = (): number => originals.original_yyl_sub(position, keyword);
      const hint = lexer.hint('feature_signatures');
      const isLenient = values.isDefined(hint) && values.binary(hint) === OR_PROTOTYPES;
      return isLenient && hasPrototype(position) ? lexer.withoutSignatures(lex) : lex();
    },
  };
}
