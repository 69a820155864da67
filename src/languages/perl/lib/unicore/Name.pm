# The character names that follow from a rule, which charnames expects to find here. Name.pl lists all the others.
package charnames;
use v5.36;

# Perl's regex compiler reads this too, for \p{name=/PATTERN/}.
our @code_points_ending_in_code_point = do 'unicore/NameRanges.pl';

my $HANGUL       = 'HANGUL SYLLABLE ';
my $FIRST_HANGUL = 0xAC00;
my @LEADS        = ( qw(G GG N D DD R M B BB S SS), '', qw(J JJ C K T P H) );
my @VOWELS       = qw(A AE YA YAE EO E YEO YE O WA WAE OE YO U WEO WE WI YU EU YI I);
my @TAILS        = ( '', qw(G GG GS N NJ NH D L LG LM LB LS LT LP LH M B BS S SS NG J C K T P H) );

my sub position ( $wanted, @list ) {
    return ( grep { $list[$_] eq $wanted } keys @list )[0];
}

# A loose name comes without its spaces and hyphens.
sub name_to_code_point_special ( $name, $is_loose ) {
    my $spelled = sub ($prefix) { $is_loose ? $prefix =~ tr/ -//dr : $prefix };
    if ( my @parts = $name =~ /\A\Q${\ $spelled->($HANGUL) }\E([^AEIOUWY]*)([AEIOUWY]+)([^AEIOUWY]*)\z/ ) {
        my $lead  = position( $parts[0], @LEADS )  // return;
        my $vowel = position( $parts[1], @VOWELS ) // return;
        my $tail  = position( $parts[2], @TAILS )  // return;
        return $FIRST_HANGUL + ( $lead * @VOWELS + $vowel ) * @TAILS + $tail;
    }
    for my $range (@code_points_ending_in_code_point) {
        my $prefix = $spelled->("$range->{name}-");
        next if rindex $name, $prefix, 0;
        my ($digits) = substr( $name, length $prefix ) =~ /\A([1-9A-F]?[0-9A-F]{4})\z/ or next;
        return hex $digits if $range->{low} <= hex($digits) <= $range->{high};
    }
    return;
}

sub code_point_to_name_special ($code_point) {
    my $index = $code_point - $FIRST_HANGUL;
    if ( 0 <= $index < @LEADS * @VOWELS * @TAILS ) {
        return
            $HANGUL
          . $LEADS[ $index / @TAILS / @VOWELS ]
          . $VOWELS[ $index / @TAILS % @VOWELS ]
          . $TAILS[ $index % @TAILS ];
    }
    my ($range) = grep { $_->{low} <= $code_point <= $_->{high} } @code_points_ending_in_code_point;
    return $range ? sprintf( '%s-%04X', $range->{name}, $code_point ) : ();
}

1;
