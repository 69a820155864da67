# The whole Unicode::UCD when the operator's folders have it with its tables, and otherwise our everyday part of it.
package Unicode::UCD;
use v5.36;
use Sandcamel::Operator ();

if ( my $folder = Sandcamel::Operator::folder_with(qw(Unicode/UCD.pm unicore/UCD.pl unicore/Name.pl)) ) {
    require "$folder/Unicode/UCD.pm";

    # It merges the list of names with its other tables, so it must read its own version of the list, and not ours.
    my $their_names =
      sub ( $, $file ) { $file eq 'unicore/Name.pl' && open( my $names, '<', "$folder/$file" ) or return; $names };
    my $invert = \&prop_invmap;
    no warnings qw(prototype redefine);
    *prop_invmap = sub { local @INC = ( $their_names, @INC ); &$invert };
}
else {
    require Sandcamel::CharacterData;
}

1;
