# The part of Unicode::UCD that looks up one character, from tables that the build makes.
package Unicode::UCD;
use v5.36;
use Exporter 'import';
use Sandcamel::Caller ();

our $VERSION = '0.81';

my @NEED_ALL_TABLES = qw(charprop charprops_all general_categories bidi_types compexcl casefold all_casefolds casespec
  prop_aliases prop_value_aliases prop_values prop_invlist prop_invmap search_invlist);
our @EXPORT_OK =
  ( qw(charinfo charscript charblock charscripts charblocks charinrange namedseq num MAX_CP), @NEED_ALL_TABLES );

for my $name (@NEED_ALL_TABLES) {
    no strict 'refs';
    *$name = sub { Sandcamel::Caller::fail("Unicode::UCD::$name needs Perl's own library in PERL_LIB_DIRS") };
}

my @FIELDS =
  qw(category combining bidi decomposition decimal digit numeric mirrored unicode10 comment upper lower title);
my %tables;

my sub table ($name) {
    return \(
        $tables{$name} //= do { local ( $@, $! ); do "unicore/$name.pl" }
    );
}

my sub code_point ($argument) {
    return $argument =~ /\A[1-9][0-9]*\z/ ? $argument : $argument =~ /\A(?:U\+|0x)?([0-9a-f]+)\z/i ? hex $1 : undef;
}

# Each is the first code point, the last and a name.
my sub ranges ($name) {
    state %ranges;
    return ( $ranges{$name} //= [ map { [ split /;/ ] } split /\n/, table($name)->$* ] )->@*;
}

my sub range_at ( $code, @ranges ) {
    ( grep { $_->[0] <= $code <= $_->[1] } @ranges )[0];
}
my sub value_at ( $table, $code ) { ( range_at( $code, ranges($table) ) // [] )->[2] }

my sub by_name ($table) {
    my %ranges;
    push $ranges{ $_->[2] }->@*, [@$_] for ranges($table);
    return \%ranges;
}

my sub name_or_ranges ( $table, $argument, $default ) {
    my $code = code_point($argument) // return by_name($table)->{$argument};
    return value_at( $table, $code ) // $default;
}

sub MAX_CP : prototype() { ~0 >> 1 }
sub UnicodeVersion ()    { '16.0.0' }
sub charscript ($argument) { name_or_ranges( Scripts => $argument, 'Unknown' ) }
sub charblock  ($argument) { name_or_ranges( Blocks  => $argument, 'No_Block' ) }
sub charscripts () { by_name('Scripts') }
sub charblocks ()  { by_name('Blocks') }

sub charinrange ( $ranges, $argument ) {
    my $code = code_point($argument) // Sandcamel::Caller::fail("Unicode::UCD::charinrange: unknown code '$argument'");
    return ( range_at( $code, @$ranges ) // return )->[2];
}

# Ideographs, Hangul and private use have one line for a whole range.
my sub fields ($code) {
    my $text  = table('Characters');
    my $start = index $$text, sprintf "\n%04X;", $code;
    if ( $start < 0 ) {
        my $range = range_at( $code, ranges('CharacterRanges') ) // return undef;
        $start = index $$text, sprintf "\n%04X;", $range->[0];
    }
    my ( undef, @values ) = split /;/, substr( $$text, $start, index( $$text, "\n", $start + 1 ) - $start ), -1;
    my %fields = map { $FIELDS[$_] => $values[$_] } keys @FIELDS;
    $fields{numeric} = value_at( HanNumbers => $code ) // '' if $fields{numeric} eq '';
    return \%fields;
}

sub charinfo ($argument) {
    my $code = code_point($argument) // Sandcamel::Caller::fail("Unicode::UCD::charinfo: unknown code '$argument'");
    my $info = fields($code)         // return;
    require charnames;
    @$info{qw(code block script)} = ( sprintf( '%04X', $code ), charblock($code), charscript($code) );
    $info->{name} = $info->{category} eq 'Cc' ? '<control>' : charnames::viacode("U+$info->{code}") // '';
    $info->{combining} += 0;
    $info->{title} = '' if $info->{title} eq $info->{code};
    if ( $info->{block} eq 'Hangul Syllables' ) {
        require Unicode::Normalize;
        $info->{decomposition} = sprintf '%*v04X', ' ', Unicode::Normalize::NFD( chr $code );
    }
    return $info;
}

# Several characters make a number only when they are digits of one set of ten.
sub num ($text) {
    my @values = map { ( fields(ord) // return undef )->{numeric} } split //, $text;
    return undef if !@values || grep { $_ eq '' } @values;
    return $values[0] =~ m{\A(.+)/(.+)\z} ? $1 / $2 : 0 + $values[0] if @values == 1;
    my %zeros = map { ord( substr $text, $_, 1 ) - ( $text =~ /\D/ ? return undef : $values[$_] ) => 1 } keys @values;
    return keys %zeros == 1 ? 0 + join '', @values : undef;
}

sub namedseq (@name) {
    my %hex_of  = reverse table('Name')->$* =~ /^(\w{5}(?: \w{5})+)\n(.+)\n\n/mg;
    my %text_of = map {
        $_ => pack 'U*', map { hex } split ' ', $hex_of{$_}
    } keys %hex_of;
    return wantarray ? %text_of : undef if !@name;
    my $text = $text_of{ $name[0] } // return;
    return wantarray ? unpack 'W*', $text : $text;
}

1;
