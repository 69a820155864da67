/** The format of Storable's images, as it is on 64-bit little-endian Linux. */

export const VERSION = { major: 2, minor: 12 };
/** An image states the last version that needed more of its readers. */
export const WRITTEN_MINOR = 11;
export const FILE_MAGIC = 'pst0';
export const OLD_FILE_MAGIC = 'perl-store';
export const BYTE_ORDER = '12345678';
/** The sizes that a header states, by the names that an error gives them. */
export const SIZES = { Integer: 4, 'Long integer': 8, Pointer: 8, Double: 8 };

/** The byte that starts each item. */
export const ITEM = {
  seen: 0,
  longBytes: 1,
  array: 2,
  hash: 3,
  reference: 4,
  undefined: 5,
  integer: 6,
  double: 7,
  byte: 8,
  networkInteger: 9,
  bytes: 10,
  tiedArray: 11,
  tiedHash: 12,
  tiedScalar: 13,
  theUndef: 14,
  theYes: 15,
  theNo: 16,
  bless: 17,
  blessAgain: 18,
  hook: 19,
  overloaded: 20,
  tiedKey: 21,
  tiedIndex: 22,
  text: 23,
  longText: 24,
  flaggedHash: 25,
  code: 26,
  weak: 27,
  weakOverloaded: 28,
  vstring: 29,
  longVstring: 30,
  theUndefElement: 31,
  regexp: 32,
  largeObject: 33,
  true: 34,
  false: 35,
} as const;

/** The flags of an item that a hook wrote. */
export const HOOK = {
  kind: 0x03,
  longClass: 0x04,
  longString: 0x08,
  longList: 0x10,
  classAgain: 0x20,
  moreItems: 0x40,
  hasList: 0x80,
};
/** A tied variable has the kind `tied`, and then a byte that is `firstTied` more than its own kind. */
export const KINDS = { scalar: 0, array: 1, hash: 2, tied: 3, firstTied: 4 };

export const RESTRICTED = 1;
/** The two lowest bits of a key's flags are its encoding. */
export const KEY_IS = { encoded: 0x03, locked: 0x04, item: 0x08, placeholder: 0x10 };
export const ALLOW = { bless: 2, tie: 4 };

/** What a hook is given as its `$cloning` under `dclone`. */
export const CLONING = 4;

/** The greatest length that is written as one byte. A class's is written so up to 127, and 128 announces a longer one. */
export const MAX_SHORT = 0xff;
export const LONG_CLASS = 0x80;
