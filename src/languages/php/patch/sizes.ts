import { signed } from '../../../system/wasm-bytes.ts';
import { MAX_SIZE } from '../guest/c/interface.ts';
import { CALL, TYPES, ZVAL } from '../guest/c/layout.ts';
import { bodyOf, call, constant, endsOf, inserted, load, local, OP, startOf, when } from './code.ts';
import { I32, I64, type Module } from './module.ts';

/** The functions that read, write or test an offset of a string, which each narrows before it narrows anything else. */
const STRING_OFFSETS = [645, 892, 1742, 1743, 2300, 2301, 2305, 7344];

/** For each place of an argument, counted from 0, the functions and methods that take a size or an offset there. */
const SIZE_ARGUMENTS = [
  `random_bytes mb_ereg_search_setpos SplFixedArray::__construct SplFixedArray::setSize SplFileObject::fread
    SplFileObject::ftruncate Random_Randomizer::getBytes`,
  `chunk_split metaphone str_pad str_repeat substr iconv_substr mb_str_pad mb_strcut mb_strimwidth mb_substr fgetcsv
    fgets fread ftruncate stream_get_contents stream_get_line SplFileObject::fwrite Random_Randomizer::getBytesFromString`,
  `strcspn stripos strpos strripos strrpos strspn substr substr_compare substr_count substr_replace iconv_strpos
    iconv_substr mb_split mb_strcut mb_strimwidth mb_stripos mb_strpos mb_strripos mb_strrpos mb_substr fwrite
    stream_copy_to_stream stream_get_contents hash_update_stream`,
  `strcspn strspn substr_compare substr_count substr_replace preg_filter preg_replace preg_replace_callback
    stream_copy_to_stream file_get_contents`,
  'preg_match preg_match_all file_get_contents',
];

/** The same for the forms that PHP calls without a frame. These get the place of their result first. */
const FRAMELESS = { zflf_substr_2: [2], zflf_substr_3: [2, 3], zflf_strpos_3: [3] };

/**
 * In this build an integer has 64 bits and a size has 32, which PHP's code does not expect. It drops the upper half, so
 * that `str_repeat("x", 1 << 32)` would be empty, and `$text[PHP_INT_MAX]` would lie outside the text. Such a number now
 * becomes the largest that fits, which is as far beyond any string that there can be.
 */
export function saturateSizes(module: Module): void {
  saturateOffsets(module);
  saturateArguments(module);
}

function saturateOffsets(module: Module): void {
  const bound = (limit: number, isBeyond: number): Uint8Array => {
    const value = [OP.const64, ...signed(limit)];
    return when([local(0), value, [isBeyond]], value, [OP.return]);
  };
  const body = bodyOf(bound(MAX_SIZE, OP.greaterSigned64), bound(-MAX_SIZE, OP.lessSigned64), local(0));
  const saturate = call(module.addFunction(module.addType([I64], [I64]), body));
  for (const func of STRING_OFFSETS.map((index) => module.function(index))) {
    func.body = inserted(func.body, [(endsOf(OP.wrap, func.body)[0] as number) - 1], saturate);
  }
}

/** The guest's `saturated` is asked about any argument that is not plainly a small integer. */
function saturateArguments(module: Module): void {
  const isInteger = [local(0), load(OP.loadByte, ZVAL.type), constant(TYPES.integer), [OP.equal]];
  const fits = [local(0), load(OP.load64, 0), local(0), load(OP.loadAs64, 0), [OP.equal64]];
  const ask = [local(0), local(1), call(module.indexOf('saturated'))];
  const body = bodyOf(when([...isInteger, ...fits, [OP.and]], local(0), [OP.return]), ...ask);
  const saturate = call(module.addFunction(module.addType([I32, I32], [I32]), body));

  function prepend(name: string, code: Uint8Array | number[]): void {
    const func = module.function(name);
    func.body = inserted(func.body, [startOf(func.body)], code);
  }

  for (const [place, names] of SIZE_ARGUMENTS.entries()) {
    const isGiven = [local(0), load(OP.load, CALL.count), constant(place), [OP.greater]];
    const argument = [local(0), constant(CALL.arguments + place * ZVAL.bytes), [OP.add]];
    const code = when(isGiven, ...argument, constant(0), saturate, [OP.drop]);
    for (const name of names.split(/\s+/))
      prepend(name.includes('::') ? `zim_${name.replace('::', '_')}` : `zif_${name}`, code);
  }
  for (const [name, places] of Object.entries(FRAMELESS)) {
    for (const place of places) prepend(name, [...local(place), ...constant(1), ...saturate, OP.localSet, place]);
  }
}
