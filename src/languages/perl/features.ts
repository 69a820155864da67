export const DEFAULT_FEATURES = ':5.42';

const BUNDLE = /^:(default|all|5\.([1-3]\d|4[0-2])(\.\d+)?)$/;
const NAMES =
  `apostrophe_as_package_separator bareword_filehandles bitwise class current_sub declared_refs defer evalbytes
  extra_paired_delimiters fc indirect isa keyword_all keyword_any lexical_subs module_true multidimensional postderef
  postderef_qq refaliasing say signatures smartmatch state switch try unicode_eval unicode_strings`.split(/\s+/);

/** The arguments for `use feature`, which are none for plain Perl. Throws an error whose message can follow the text. */
export function readFeatures(text: string): string[] {
  const words = text.split(/[\s,]+/).filter((word) => word !== '');
  if (words.length === 0) throw new Error('names no feature: ":default" is plain Perl');
  for (const word of words) {
    if (BUNDLE.test(word) || NAMES.includes(word)) continue;
    const advice = BUNDLE.test(`:${word}`)
      ? `write ":${word}"`
      : 'use a bundle from ":5.10" to ":5.42", ":default", or names such as "say"';
    throw new Error(`${words.length > 1 ? `has "${word}", which ` : ''}is no feature of Perl 5.42: ${advice}`);
  }
  return words.filter((word) => word !== ':default');
}
