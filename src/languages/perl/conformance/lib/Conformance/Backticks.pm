# Sends a perl that is started with backticks the way of runperl. Children.pm loads this.
package Conformance::Children;
use v5.36;

*CORE::GLOBAL::readpipe = sub : prototype(_) ($command) {
    my ( $program, @words ) = shell_words( as_bytes($command) );
    return CORE::readpipe $command if $program ne $^X;
    my $output = run_child( '', scalar( grep { $_ eq '2>&1' } @words ), grep { $_ ne '2>&1' } @words );
    return wantarray ? split /^/, $output : $output;
};

1;
