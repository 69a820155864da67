# Each line is a zone, a POSIX function and its arguments, with tabs between. Prints what the call gives.
use v5.36;
use POSIX ();

while ( my $line = <STDIN> ) {
    chomp $line;
    ( $ENV{TZ}, my ( $name, @arguments ) ) = split /\t/, $line, -1;
    POSIX::tzset();
    say join '|', map { ( $_ // 'undef' ) =~ s/\n/\\n/gr } POSIX->can($name)->(@arguments);
}
