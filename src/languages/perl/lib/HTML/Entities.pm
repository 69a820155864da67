# CGI needs this to write any attribute, and the usual one is part of a module in C.
package HTML::Entities;
use v5.36;
use Exporter 'import';

our $VERSION   = '3.81';
our @EXPORT    = qw(encode_entities decode_entities);
our @EXPORT_OK = qw(%entity2char %char2entity encode_entities_numeric);

my %code_of = do { local ( $@, $! ); do 'HTML/EntityCodes.pl' };

# The names of Latin-1 are older, and may go without their semicolon.
our %entity2char = ( apos => q{'}, map { ( $code_of{$_} < 256 ? $_ : "$_;" ) => chr $code_of{$_} } keys %code_of );
our %char2entity = ( ( map { chr() => "&#$_;" } 0 .. 255 ), map { chr $code_of{$_} => "&$_;" } keys %code_of );

my sub numeric ($character) { sprintf '&#x%X;', ord $character }

my sub encoded ( $text, $unsafe, $spell ) {
    return undef if !defined $text;
    my $pattern =
      length $unsafe ? '[' . $unsafe =~ s/(\\.)|([\]\\])/$1 \/\/ "\\$2"/gesr . ']' : q{[<>&"']|[^\t\n\r -~]};
    return $text =~ s/($pattern)/$spell->("$1")/ger;
}

# In void context each of these changes its argument.
sub encode_entities {
    my $result = encoded( @_[ 0, 1 ], sub ($character) { $char2entity{$character} // numeric($character) } );
    return defined wantarray ? $result : ( $_[0] = $result );
}

sub encode_entities_numeric {
    my $result = encoded( @_[ 0, 1 ], \&numeric );
    return defined wantarray ? $result : ( $_[0] = $result );
}

Sandcamel::Host::load_module(__PACKAGE__);

sub encode         { goto &encode_entities }
sub encode_numeric { goto &encode_entities_numeric }
sub decode         { goto &decode_entities }

1;
