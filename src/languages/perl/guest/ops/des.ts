/* The password hash of old Unix: DES, 25 times over a block of zeros, with a salt that swaps bits in each round. */

const ALPHABET = './0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const ITERATIONS = 25;

/** The standard's tables. They count bits from 1, and from the highest. */
const positions = (table: string): number[] => table.split(/\s+/).map((position) => Number(position) - 1);
const KEY_CHOICE = positions(`57 49 41 33 25 17 9 1 58 50 42 34 26 18 10 2 59 51 43 35 27 19 11 3 60 52 44 36
  63 55 47 39 31 23 15 7 62 54 46 38 30 22 14 6 61 53 45 37 29 21 13 5 28 20 12 4`);
const ROUND_KEY_CHOICE = positions(`14 17 11 24 1 5 3 28 15 6 21 10 23 19 12 4 26 8 16 7 27 20 13 2
  41 52 31 37 47 55 30 40 51 45 33 48 44 49 39 56 34 53 46 42 50 36 29 32`);
const PERMUTATION = positions('16 7 20 21 29 12 28 17 1 15 23 26 5 18 31 10 2 8 24 14 32 27 3 9 19 13 30 6 22 11 4 25');
/** The first row of the final permutation. Each further row is one less. */
const FINAL_ROW = positions('40 8 48 16 56 24 64 32');
/** How far the key's halves have turned by each round. */
const TURNS = [1, 2, 4, 6, 8, 10, 12, 14, 15, 17, 19, 21, 23, 25, 27, 28];
/** Four rows of 16 hexadecimal digits each. */
const S_BOXES = [
  'e4d12fb83a6c5907 0f74e2d1a6cb9538 41e8d62bfc973a50 fc8249175b3ea06d',
  'f18e6b34972dc05a 3d47f28ec01a69b5 0e7ba4d158c6932f d8a13f42b67c05e9',
  'a09e63f51dc7b428 d709346a285ecbf1 d6498f30b12c5ae7 1ad069874fe3b52c',
  '7de3069a1285bc4f d8b56f03472c1ae9 a690cb7df13e5284 3f06a1d8945bc72e',
  '2c417ab6853fd0e9 eb2c47d150fa3986 421bad78f9c5630e b8c71e2d6f09a453',
  'c1af92680d34e75b af427c9561de0b38 9ef528c3704a1db6 432c95fabe17608d',
  '4b2ef08d3c975a61 d0b7491ae35c2f86 14bdc37eaf680592 6bd814a7950fe23c',
  'd2846fb1a93e50c7 1fd8a374c56b0e92 7b419ce206adf358 21e74a8dfc90356b',
];

/** For each box and its six bits of input, its output after the permutation. */
const OUTPUTS = Int32Array.from({ length: 8 * 64 }, (_, index) => {
  const [box, input] = [index >> 6, index & 63];
  const row = S_BOXES[box]?.split(' ')[((input >> 4) & 2) | (input & 1)];
  const output = Number.parseInt(row?.[(input >> 1) & 15] ?? '', 16) << (28 - 4 * box);
  return PERMUTATION.reduce((word, position) => (word << 1) | ((output >>> (31 - position)) & 1), 0);
});

/** For each bit of each round's key, the bit of the password that it is. */
const KEY_SOURCES = Uint8Array.from(
  TURNS.flatMap((turn) =>
    ROUND_KEY_CHOICE.map((position) => KEY_CHOICE[(position < 28 ? 0 : 28) + ((position + turn) % 28)] ?? 0),
  ),
);

const passwordBits = new Uint8Array(64);
/** Six bits for each box of each round. */
const keys = new Uint8Array(TURNS.length * 8);

/** Takes a binary string, of which 8 bytes count, and two characters of `ALPHABET`. */
export function desCrypt(password: string, salt: string): string {
  setKeys(password);
  const [firstSwap, secondSwap] = [swapMask(salt[0]), swapMask(salt[1])];
  let left = 0;
  let right = 0;
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    for (let key = 0; key < keys.length; key += 8) {
      const mixed = left ^ mix(right, key, firstSwap, secondSwap);
      left = right;
      right = mixed;
    }
    [left, right] = [right, left];
  }
  return salt + encode(left, right);
}

function setKeys(password: string): void {
  for (let bit = 0; bit < 64; bit++) passwordBits[bit] = ((password.charCodeAt(bit >> 3) << 1) >> (7 - (bit & 7))) & 1;
  for (let index = 0; index < keys.length; index++) {
    let key = 0;
    for (let bit = 6 * index; bit < 6 * index + 6; bit++) key = (key << 1) | (passwordBits[KEY_SOURCES[bit] ?? 0] ?? 0);
    keys[index] = key;
  }
}

/** The salt's bits count from the lowest. */
function swapMask(character = ''): number {
  const value = ALPHABET.indexOf(character);
  let mask = 0;
  for (let bit = 0; bit < 6; bit++) mask = (mask << 1) | ((value >> bit) & 1);
  return mask;
}

/** The salt swaps bits between the inputs of boxes 0 and 4, and of boxes 1 and 5. */
function mix(half: number, key: number, firstSwap: number, secondSwap: number): number {
  const turned = (half >>> 1) | (half << 31);
  const first = ((turned >>> 26) ^ (turned >>> 10)) & firstSwap;
  const second = ((turned >>> 22) ^ (turned >>> 6)) & secondSwap;
  return (
    substitute(0, key, (turned >>> 26) ^ first) |
    substitute(1, key, (turned >>> 22) ^ second) |
    substitute(2, key, turned >>> 18) |
    substitute(3, key, turned >>> 14) |
    substitute(4, key, (turned >>> 10) ^ first) |
    substitute(5, key, (turned >>> 6) ^ second) |
    substitute(6, key, turned >>> 2) |
    substitute(7, key, (half << 1) | (half >>> 31))
  );
}

function substitute(box: number, key: number, bits: number): number {
  return OUTPUTS[(box << 6) | ((bits ^ (keys[key + box] ?? 0)) & 63)] ?? 0;
}

/** The block after the final permutation, and two bits of zero, as 11 characters. */
function encode(left: number, right: number): string {
  let text = '';
  let value = 0;
  for (let bit = 0; bit < 66; bit++) {
    const position = (FINAL_ROW[bit & 7] ?? 0) - (bit >> 3);
    value = (value << 1) | (bit < 64 ? ((position < 32 ? left : right) >>> (31 - (position & 31))) & 1 : 0);
    if (bit % 6 === 5) text += ALPHABET[value & 63];
  }
  return text;
}
