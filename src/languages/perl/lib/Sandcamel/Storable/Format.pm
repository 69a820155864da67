# The byte that starts each item of a Storable image, and the flags inside items.
package Sandcamel::Storable::Format;
use v5.36;
use Exporter 'import';

our %TYPE;
@TYPE{
    qw(SEEN LONG_BYTES ARRAY HASH REF UNDEF INTEGER DOUBLE BYTE NET_INTEGER BYTES TIED_ARRAY TIED_HASH TIED_SCALAR
      THE_UNDEF YES NO BLESS BLESS_AGAIN HOOK OVERLOADED_REF TIED_KEY TIED_INDEX TEXT LONG_TEXT FLAGGED_HASH CODE
      WEAK_REF WEAK_OVERLOADED_REF VSTRING LONG_VSTRING THE_UNDEF_ELEMENT REGEXP LARGE_OBJECT ERROR TRUE FALSE)
} = map { chr } 0 .. 36;

our %HOOK = (
    KIND        => 0x03,
    LONG_CLASS  => 0x04,
    LONG_STRING => 0x08,
    LONG_LIST   => 0x10,
    CLASS_AGAIN => 0x20,
    MORE_ITEMS  => 0x40,
    HAS_LIST    => 0x80,
);

# A hook's kind is an index in this list. A tied variable has the kind 3, then a byte that is 4 more than its index.
our @HOOK_KINDS = qw(SCALAR ARRAY HASH);

our %KEY = ( TEXT => 0x01, WAS_TEXT => 0x02, LOCKED => 0x04, IS_ITEM => 0x08, PLACEHOLDER => 0x10 );

our @EXPORT = qw(%TYPE %HOOK @HOOK_KINDS %KEY);

1;
