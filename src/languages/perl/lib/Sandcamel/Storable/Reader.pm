# Rebuilds a data structure from the items of a Storable image.
package Sandcamel::Storable::Reader;
use v5.36;
use feature qw(refaliasing try);
no warnings qw(recursion experimental::refaliasing);
no overloading;
use Sandcamel::Caller 'fail';
use Sandcamel::Storable::Format;

# Hooks may thaw something themselves, so each run has its own copy of these.
our ( $take, $count_format, $flags, $cloning, @items, @classes );

my $CUT_SHORT = \'the image ends early';

# Each is given the class to bless into, if any, and gives a reference to the new item.
my %READ_BY_NAME = (
    SEEN => sub ($) {
        my $tag = unpack 'N', bytes(4);
        $items[$tag] // fail("Object #$tag should have been retrieved already");
    },
    UNDEF             => sub ($class) { new_scalar( undef, $class ) },
    THE_UNDEF         => sub ($) { register( \undef, undef ) },
    THE_UNDEF_ELEMENT => sub ($) { new_scalar( undef, undef ) },
    YES               => sub ($class) { new_scalar( !!1,                      $class ) },
    TRUE              => sub ($class) { new_scalar( !!1,                      $class ) },
    NO                => sub ($class) { new_scalar( !!0,                      $class ) },
    FALSE             => sub ($class) { new_scalar( !!0,                      $class ) },
    BYTE              => sub ($class) { new_scalar( byte() - 128,             $class ) },
    NET_INTEGER       => sub ($class) { new_scalar( unpack( 'l>', bytes(4) ), $class ) },
    INTEGER           => sub ($class) { new_scalar( unpack( 'q<', bytes(8) ), $class ) },
    DOUBLE            => sub ($class) { new_scalar( unpack( 'd<', bytes(8) ), $class ) },
    BYTES             => sub ($class) { new_scalar( bytes( byte() ),          $class ) },
    LONG_BYTES        => sub ($class) { new_scalar( bytes( count() ),         $class ) },
    TEXT              => sub ($class) { new_scalar( text( bytes( byte() ) ),  $class ) },
    LONG_TEXT         => sub ($class) { new_scalar( text( bytes( count() ) ), $class ) },
    VSTRING           => sub ($class) { vstring( bytes( byte() ),  $class ) },
    LONG_VSTRING      => sub ($class) { vstring( bytes( count() ), $class ) },

    REF                 => sub ($class) { reference($class) },
    OVERLOADED_REF      => sub ($class) { overloaded( reference($class) ) },
    WEAK_REF            => sub ($class) { weak( reference($class) ) },
    WEAK_OVERLOADED_REF => sub ($class) { weak( overloaded( reference($class) ) ) },

    ARRAY        => \&array,
    HASH         => sub ($class) { hash( $class, !!0 ) },
    FLAGGED_HASH => sub ($class) { hash( $class, !!1 ) },
    TIED_SCALAR  => sub ($class) { tie_to_next( new_scalar( undef, $class ) ) },
    TIED_ARRAY   => sub ($class) { tie_to_next( register( [], $class ) ) },
    TIED_HASH    => sub ($class) { tie_to_next( register( {}, $class ) ) },
    BLESS        => sub ($) { item( new_class( class_number() ) ) },
    BLESS_AGAIN  => sub ($) { item( known_class( class_number() ) ) },
    HOOK         => \&hooked,
    REGEXP       => \&regexp,
    CODE         => \&code,
);
my %READ = map { $TYPE{$_} => $READ_BY_NAME{$_} } keys %READ_BY_NAME;

# Gives undef for an image that is cut short, as the real one does.
sub read_item ( $source, $network_order, $allowed, $is_cloning ) {
    local ( $take, $flags, $cloning, $count_format ) = ( $source, $allowed, $is_cloning, $network_order ? 'N' : 'V' );
    local ( @items, @classes );
    try { return item() }
    catch ($error) { return ref $error && $error == $CUT_SHORT ? undef : die $error }
}

sub bytes ($count) {
    my $bytes = $take->($count);
    return length $bytes == $count ? $bytes : do { local $SIG{__DIE__}; die $CUT_SHORT };
}

sub byte ()                  { ord bytes(1) }
sub count ()                 { unpack $count_format, bytes(4) }
sub short_or_long ($is_long) { $is_long ? count() : byte() }

sub text ($bytes) {
    utf8::decode($bytes);
    utf8::upgrade($bytes);
    return $bytes;
}

sub item ( $class = undef ) {
    my $type = bytes(1);
    my $read = $READ{$type} // fail( 'Storable binary image corrupt (current is v2.12), data type ' . ord $type );
    return $read->($class);
}

# An item gets its tag before its contents are read, since they may point back to it.
sub register ( $reference, $class ) {
    push @items, $reference;
    return defined $class && $flags & Storable::BLESS_OK() ? bless $reference, $class : $reference;
}

sub new_scalar ( $value, $class ) { register( \$value, $class ) }

sub class_number () {
    my $first = byte();
    return $first & 0x80 ? count() : $first;
}

sub new_class ($length) {
    utf8::decode( my $class = bytes($length) );
    push @classes, $class;
    return $class;
}

sub known_class ($index) { $classes[$index] // fail("Class name #$index should have been seen already") }

sub load_class ($class) { require( $class =~ s{::}{/}gr . '.pm' ) }

sub reference ($class) {
    my $reference = new_scalar( undef, $class );
    $$reference = item();
    return $reference;
}

sub weak ($reference) {
    builtin::weaken $$reference;
    return $reference;
}

sub overloaded ($reference) {
    my $class = builtin::blessed $$reference;
    load_class($class) if defined $class && !UNIVERSAL::can( $class, '((' ) && !UNIVERSAL::can( $class, '()' );
    return $reference;
}

sub vstring ( $literal, $class ) {
    my $reference = item($class);
    local $@;
    $$reference = eval $literal if $literal =~ /\Av?[0-9][0-9._]*\z/;
    return $reference;
}

# Elements are aliased, so that a reference to one still points into its array or hash.
sub array ($class) {
    my ( $array, $length ) = ( register( [], $class ), count() );
    for my $index ( 0 .. $length - 1 ) {
        my $element = item();
        \$array->[$index] = $element if $element != \undef;
    }
    $#$array = $length - 1;
    return $array;
}

sub hash ( $class, $has_flags ) {
    my $hash          = register( {}, $class );
    my $is_restricted = $has_flags && byte() & 1;
    my @placeholders;
    for ( 1 .. count() ) {
        my $value     = item();
        my $key_flags = $has_flags                 ? byte()     : 0;
        my $key       = $key_flags & $KEY{IS_ITEM} ? item()->$* : bytes( count() );
        $key = text($key) if $key_flags & $KEY{TEXT};
        utf8::upgrade($key) if $key_flags & $KEY{WAS_TEXT};
        \$hash->{$key} = $value == \undef ? \my $undefined : $value;
        if    ( $key_flags & $KEY{PLACEHOLDER} ) { push @placeholders, $key }
        elsif ( $key_flags & $KEY{LOCKED} )      { Internals::SvREADONLY( $hash->{$key}, 1 ) }
    }
    Internals::SvREADONLY( %$hash, 1 ) if $is_restricted;
    delete @$hash{@placeholders};
    return $hash;
}

# `tie` calls one of these, which hands back the object that the image holds.
sub TIESCALAR ( $, $object ) { $object }
sub TIEARRAY  ( $, $object ) { $object }
sub TIEHASH   ( $, $object ) { $object }

sub tie_to_next ($reference) {
    $flags & Storable::TIE_OK() or fail('Tying is disabled.');
    my ( $type, $object ) = ( builtin::reftype $reference, item()->$* );
    if    ( $type eq 'HASH' )  { tie %$reference, __PACKAGE__, $object }
    elsif ( $type eq 'ARRAY' ) { tie @$reference, __PACKAGE__, $object }
    else                       { tie $$reference, __PACKAGE__, $object }
    return $reference;
}

sub regexp ($class) {
    my $pattern   = bytes( short_or_long( byte() & 1 ) );
    my $modifiers = bytes( byte() );
    $modifiers =~ /\A[msixpnadlu]*\z/ or fail('regexp flags invalid');
    utf8::decode($pattern) if $modifiers =~ /u/;
    no feature 'unicode_strings';
    local $@;
    return register( eval("qr/\$pattern/$modifiers") // die($@), $class );
}

sub code ($class) {
    my $tag    = push( @items, undef ) - 1;
    my $source = 'sub ' . item()->$*;
    $Storable::Eval or fail(q{Can't eval, please set $Storable::Eval to a true value});
    local $@;
    my $code =
      ref $Storable::Eval eq 'CODE' ? $Storable::Eval->($source) : eval "package main; no feature ':all'; $source";
    ref $code eq 'CODE' or fail("code $source did not evaluate to a subroutine reference");
    return $items[$tag] = defined $class ? bless $code, $class : $code;
}

sub hooked ($) {
    my $hook_flags = byte();
    my $is_tied    = ( $hook_flags & $HOOK{KIND} ) == $HOOK{KIND};
    my $kind       = $HOOK_KINDS[ $is_tied     ? byte() - 4 : $hook_flags & $HOOK{KIND} ] // '';
    my $object     = register( $kind eq 'HASH' ? {} : $kind eq 'ARRAY' ? [] : \my $scalar, undef );
    my $tag        = $#items;
    while ( $hook_flags & $HOOK{MORE_ITEMS} ) {
        item();
        $hook_flags = byte();
    }
    my $number     = short_or_long( $hook_flags & $HOOK{LONG_CLASS} );
    my $class      = $hook_flags & $HOOK{CLASS_AGAIN} ? known_class($number) : new_class($number);
    my $frozen     = bytes( short_or_long( $hook_flags & $HOOK{LONG_STRING} ) );
    my $length     = $hook_flags & $HOOK{HAS_LIST} ? short_or_long( $hook_flags & $HOOK{LONG_LIST} ) : 0;
    my @references = map { $READ_BY_NAME{SEEN}->(undef) } 1 .. $length;

    if ( $flags & Storable::BLESS_OK() ) {
        load_class($class) if !grep { UNIVERSAL::can( $class, "STORABLE_$_" ) } qw(attach thaw freeze);
        return $items[$tag] = attach( $class, $frozen ) if UNIVERSAL::can( $class, 'STORABLE_attach' );
        my $hook = UNIVERSAL::can( $class, 'STORABLE_thaw' )
          // fail(qq{No STORABLE_thaw defined for objects of class $class (even after a "require $class;")});
        $hook->( bless( $object, $class ), $cloning, $frozen, @references );
    }
    return $is_tied ? tie_to_next($object) : $object;
}

sub attach ( $class, $frozen ) {
    my $object = $class->STORABLE_attach( $cloning, $frozen );
    return $object if builtin::blessed $object && $object->isa($class);
    fail("STORABLE_attach did not return a $class object");
}

1;
