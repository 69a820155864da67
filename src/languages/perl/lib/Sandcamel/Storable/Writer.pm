# Turns a data structure into the items of a Storable image.
package Sandcamel::Storable::Writer;
use v5.40;
no warnings qw(recursion experimental::builtin);
no overloading;
use Sandcamel::Caller 'fail';
use Sandcamel::Storable::Format;

# Hooks may freeze something themselves, so each run has its own copy of these.
our ( $out, $count_format, $network_order, $cloning, %tag_of, @items, %class_index, %declines_hook );

sub write_item ( $reference, $in_network_order, $is_cloning ) {
    local ( $out, $network_order, $cloning ) = ( '', $in_network_order, $is_cloning );
    local $count_format = $network_order ? 'N' : 'V';
    local ( %tag_of, @items, %class_index, %declines_hook );
    item($reference);
    return $out;
}

sub count ($number) { pack $count_format, $number }

# A length is one byte where it fits, and something before it says which.
sub short_or_long ($number) { $number > 255 ? count($number) : chr $number }

# Writes what the reference points to. Keeping it in @items stops its address from being used again.
sub item ($reference) {
    my $tag = $tag_of{ refaddr $reference };
    return $out .= $TYPE{SEEN} . pack 'N', $tag if defined $tag && $reference != \undef;
    $tag_of{ refaddr $reference } //= @items;
    push @items, $reference;

    if ( defined( my $class = blessed $reference ) ) {
        return if hooked( $reference, $class );
        my ( $is_known, $number ) = class_number($class);
        $out .=
          $TYPE{ $is_known ? 'BLESS_AGAIN' : 'BLESS' } . ( $number > 127 ? "\x80" . count($number) : chr $number );
        $out .= class_bytes($class) if !$is_known;
    }
    my $type = reftype $reference;
    if ( my $object = tied_object($reference) ) {
        $out .= $TYPE{ 'TIED_' . kind_of($reference) };
        return item( \$object );
    }
    return plain_scalar($reference) if $type eq 'SCALAR' || $type eq 'LVALUE';
    return reference($reference)    if $type eq 'REF';
    return array($reference)        if $type eq 'ARRAY';
    return hash($reference)         if $type eq 'HASH';
    return regexp($reference)       if $type eq 'REGEXP';
    return vstring($reference)      if $type eq 'VSTRING';
    return unstorable( $reference, $type );
}

sub kind_of ($reference) { reftype($reference) =~ /\A(ARRAY|HASH)\z/ ? "$1" : 'SCALAR' }

sub tied_object ($reference) {
    my $type = reftype $reference;
    return
        $type eq 'SCALAR' || $type eq 'REF' ? tied $$reference
      : $type eq 'HASH'                     ? tied %$reference
      : $type eq 'ARRAY'                    ? tied @$reference
      :                                       undef;
}

sub class_bytes ($class) {
    utf8::encode($class) if utf8::is_utf8($class);
    return $class;
}

# Gives true and the index of a class that was written before, else false and the length of its name.
sub class_number ($class) {
    return true, $class_index{$class} if exists $class_index{$class};
    my $index = keys %class_index;
    $class_index{$class} = $index;
    return false, length class_bytes($class);
}

sub plain_scalar ($reference) {
    my $value = $$reference;
    return $out .= $TYPE{ $reference == \undef ? 'THE_UNDEF' : 'UNDEF' } if !defined $value;
    return $out .= $TYPE{ $value               ? 'TRUE'      : 'FALSE' } if builtin::is_bool($value);
    return string($value) if !builtin::created_as_number($value);

    my $is_whole = abs $value < 2**53 ? $value == int $value : "$$reference" =~ /\A-?[0-9]+\z/;
    return $network_order ? string("$$reference") : ( $out .= $TYPE{DOUBLE} . pack 'd<', $value ) if !$is_whole;
    return $out .= $TYPE{BYTE} . chr $value + 128 if -128 <= $value <= 127;
    return $out .= $TYPE{NET_INTEGER} . pack 'l>', $value if $network_order  && -2**31 <= $value < 2**31;
    return $out .= $TYPE{INTEGER} . pack 'q<',     $value if !$network_order && $value <= ~0 >> 1;
    return string( sprintf $value < 0 ? '%d' : '%u', $value );
}

sub string ( $value, $type = utf8::is_utf8($value) ? 'TEXT' : 'BYTES' ) {
    utf8::encode($value) if utf8::is_utf8($value);
    $out .= $TYPE{ length $value > 255 ? "LONG_$type" : $type } . short_or_long( length $value ) . $value;
}

sub vstring ($reference) {
    string( sprintf( 'v%vd', $$reference ), 'VSTRING' );
    string("$$reference");
}

sub reference ($reference) {
    my $class = blessed $$reference;
    my $type =
      defined $class && ( UNIVERSAL::can( $class, '((' ) || UNIVERSAL::can( $class, '()' ) ) ? 'OVERLOADED_REF' : 'REF';
    $out .= $TYPE{ builtin::is_weak($$reference) ? "WEAK_$type" : $type };
    item($$reference);
}

sub array ($array) {
    $out .= $TYPE{ARRAY} . count( scalar @$array );
    item( exists $array->[$_] ? \$array->[$_] : \undef ) for 0 .. $#$array;
}

sub hash ($hash) {
    my $is_restricted = Internals::SvREADONLY(%$hash);
    Sandcamel::Lazy::part('Hash/Util.pm') if $is_restricted;
    my @keys = $is_restricted ? Hash::Util::legal_ref_keys($hash) : keys %$hash;
    @keys = sort @keys if $Storable::canonical;
    my $has_flags = $is_restricted || grep { utf8::is_utf8($_) } @keys;
    $out .= ( $has_flags ? $TYPE{FLAGGED_HASH} . chr $is_restricted : $TYPE{HASH} ) . count( scalar @keys );

    for my $key (@keys) {
        my $value = exists $hash->{$key} ? \$hash->{$key} : undef;
        item( $value // \undef );
        my $flags = !$value ? $KEY{PLACEHOLDER} | $KEY{LOCKED} : $is_restricted
          && Internals::SvREADONLY($$value) ? $KEY{LOCKED} : 0;
        if ( utf8::is_utf8($key) ) {
            $flags |= utf8::downgrade( $key, 1 ) ? $KEY{WAS_TEXT} : $KEY{TEXT};
            utf8::encode($key) if $flags & $KEY{TEXT};
        }
        $out .= ( $has_flags ? chr $flags : '' ) . count( length $key ) . $key;
    }
}

sub regexp ($regexp) {
    my ( $pattern, $modifiers ) = re::regexp_pattern($regexp);
    utf8::encode($pattern) if utf8::is_utf8($pattern);
    utf8::downgrade($modifiers);
    $out .= $TYPE{REGEXP} . chr( length $pattern > 255 ) . short_or_long( length $pattern ) . $pattern . pack 'C/a',
      $modifiers;
}

sub unstorable ( $reference, $type ) {
    require B::Deparse if $type eq 'CODE' && $Storable::Deparse;
    $Storable::forgive_me or fail("Can't store $type items");
    my $name = sprintf '%s(0x%x)', $type, refaddr $reference;
    warn "Can't store item $name " . Sandcamel::Caller::place() . ".\n";
    string("$name unstorable");
}

# Writes an object through its class's STORABLE_freeze. False when there is none, or it declines.
sub hooked ( $object, $class ) {
    my $hook = !$declines_hook{$class} && UNIVERSAL::can( $object, 'STORABLE_freeze' ) or return false;
    my ( $frozen, @references ) = my @answer = $hook->( $object, 0 + $cloning );
    if ( !@answer ) {
        $declines_hook{$class} = true;
        return false;
    }
    if ( @references && UNIVERSAL::can( $object, 'STORABLE_attach' ) ) {
        fail("Freeze cannot return references if $class class is using STORABLE_attach");
    }

    my ($kind) = grep { $HOOK_KINDS[$_] eq kind_of($object) } keys @HOOK_KINDS;
    my $tied = tied_object($object);
    my $opened;
    my $write_flags = sub ($flags) {
        my $byte = chr( $flags | ( $tied ? $HOOK{KIND} : $kind ) );
        $out .= $opened++ ? $byte : $TYPE{HOOK} . $byte . ( $tied ? chr $kind + 4 : '' );
    };
    for my ( $index, $reference ) ( indexed @references ) {
        ref $reference
          or fail( sprintf 'Item #%d returned by STORABLE_freeze for %s is not a reference', $index + 1, $class );
        next if exists $tag_of{ refaddr $reference };
        $write_flags->( $HOOK{MORE_ITEMS} );
        item($reference);
    }

    $frozen = '' . ( $frozen // '' );
    utf8::encode($frozen) if utf8::is_utf8($frozen);
    my ( $is_known, $number ) = class_number($class);
    $write_flags->( ( $is_known ? $HOOK{CLASS_AGAIN} : 0 ) | ( $number > 255 ? $HOOK{LONG_CLASS} : 0 ) |
          ( length $frozen > 255 ? $HOOK{LONG_STRING} : 0 ) | ( @references ? $HOOK{HAS_LIST} : 0 ) |
          ( @references > 255    ? $HOOK{LONG_LIST}   : 0 ) );
    $out .=
      short_or_long($number) . ( $is_known ? '' : class_bytes($class) ) . short_or_long( length $frozen ) . $frozen;
    $out .= short_or_long( scalar @references ) . pack 'N*', map { $tag_of{ refaddr $_ } } @references if @references;
    item( \$tied ) if $tied;
    return true;
}

1;
