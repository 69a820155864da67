# Times a case, after the lines that sweep/index.ts puts before this. It prints how many rounds ran, and their seconds.
# Without a number of rounds, it finds one that takes long enough.
use strict;
use warnings;
use Time::HiRes ();

our ( $FOLDER, $ROUNDS, $LEAST_SECONDS );

# Only the machine's perl has this folder. A snippet has an empty one of its own.
chdir $FOLDER;
$ENV{TZ} = 'UTC';

our ( $x, $n, $text, $epoch ) = ( 0.7, 3, 'hello world', 1_700_000_000 );
our @date   = ( 5, 4, 3, 2, 1, 120 );
our $record = { id => 1234, name => 'a name', tags => [ 'one', 'two' ], weight => 1.5 };
open our $file, '+>', 'file' or die "cannot make a file: $!";
syswrite $file, "$text\n" and sysseek $file, 0, 0;
our $descriptor = fileno $file;

sub named { scalar caller }

sub seconds_for {
    my ($rounds) = @_;
    my $started = Time::HiRes::time();
    run_rounds($rounds);
    return Time::HiRes::time() - $started;
}

set_up();
my $rounds  = $ROUNDS || 1;
my $seconds = seconds_for($rounds);
$seconds = seconds_for( $rounds *= 2 ) while !$ROUNDS && $seconds < $LEAST_SECONDS;
print "$rounds $seconds";
