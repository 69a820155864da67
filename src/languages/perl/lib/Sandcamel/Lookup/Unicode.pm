# Characters, by themselves, by number or by name.
package Sandcamel::Lookup::Unicode;
use v5.36;
use charnames ':loose';
no warnings 'nonchar';

my $MAX_LISTED = 8;
my $NUMBER     = qr/(?:U\+|0x|\\[xu])\{?([[:xdigit:]]+)\}?/ai;

# A control character would act on the line, so its picture stands for it.
sub shown ($code) {
    return chr( $code < 0x20 ? 0x2400 + $code : $code == 0x7F ? 0x2421 : $code );
}

sub described ($code) {
    return sprintf 'U+%04X is a surrogate, which is no character and has no UTF-8', $code if 0xD800 <= $code <= 0xDFFF;
    utf8::encode( my $bytes = chr $code );
    my $name = charnames::viacode($code) // '(no name)';
    return sprintf 'U+%04X %s %s, UTF-8: %*v02X', $code, shown($code), $name, ' ', $bytes;
}

sub listed (@codes) {
    my $more = @codes > $MAX_LISTED ? @codes - $MAX_LISTED : 0;
    return join '; ', ( map { described($_) } @codes[ 0 .. $#codes - $more ] ), $more ? "and $more more" : ();
}

sub with_words ( $first, @others ) {
    my $table = do 'unicore/Name.pl';
    my %codes;
    while ( $table =~ /\b\Q$first\E\b/g ) {
        my $start = rindex( $table, "\n\n", $-[0] ) + 2;
        my ( $code, $name ) = substr( $table, $start, 200 ) =~ /\A([[:xdigit:]]+)\n(.+)/ or next;
        $codes{ hex $code } = 1 if !grep { $name !~ /\b\Q$_\E\b/ } $first, @others;
    }
    my @codes = sort { $a <=> $b } keys %codes;
    return @codes;
}

sub by_name ($name) {
    my $characters = charnames::string_vianame($name);
    return listed( unpack 'W*', $characters ) if defined $characters;
    my @codes = with_words( split ' ', uc $name );
    return @codes ? 'no character has just that name, but see ' . listed(@codes) : 'no character has that name';
}

sub answer ($question) {
    $question =~ s/\A\\N\{(.+)\}\z/$1/;
    $question =~ s/\A(?=.*\d)(?=[[:xdigit:]]{4,6}\z)/U+/a;
    if ( $question =~ /\A(?:$NUMBER *)+\z/ ) {
        my @numbers = map { s/\A0+\B//r } $question =~ /$NUMBER/g;
        return 'Unicode ends at U+10FFFF' if grep { length > 6 || hex > 0x10FFFF } @numbers;
        return listed( map { hex } @numbers );
    }
    return by_name($question) if $question =~ /\A[a-z][\w ()-]+\z/ai;
    return listed( unpack 'W*', $question );
}

1;
