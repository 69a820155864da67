# Errors and warnings that point at the caller's line, as those of a module written in C do.
package Sandcamel::Caller;
use v5.36;
no warnings 'experimental::builtin';
use Exporter 'import';

our @EXPORT_OK = qw(fail number);

my $library = __FILE__ =~ s{Sandcamel/Caller\.pm\z}{}r;
my $ours    = qr/\A\Q$library\E(?:Sandcamel\/(?!Stock)|(?:POSIX|SDBM_File|Storable|B|B\/Deparse|Socket)\.pm\z)/;

sub outside_frame () {
    my $level = 0;
    $level++ while ( caller $level )[1] =~ $ours && caller( $level + 1 );
    return caller $level;
}

sub place () {
    my ( undef, $file, $line ) = outside_frame();
    return "at $file line $line";
}

sub fail ($message) {
    die "$message " . place() . ".\n";
}

sub warn_if ( $category, $message ) {
    my $bits = ( outside_frame() )[9];
    my $on   = defined $bits ? vec( $bits, $warnings::Offsets{$category}, 1 ) : $^W;
    warn "$message " . place() . ".\n" if $on;
}

# Converts an argument to a number, warning only if the caller asked for warnings.
sub number ($value) {
    return $value if builtin::created_as_number($value);
    if ( !defined $value ) {
        warn_if( uninitialized => 'Use of uninitialized value in subroutine entry' );
        return 0;
    }
    my ( $number, $complaint );
    {
        local $SIG{__WARN__} = sub ($warning) { ($complaint) = $warning =~ /\A(.* isn't numeric)/s };
        $number = unpack 'F', pack 'F', $value;
    }
    warn_if( numeric => "$complaint in subroutine entry" ) if $complaint;
    return $number;
}

1;
