# This module's data is its manual, which the built-in copy has lost.
package I18N::LangTags::List;
use v5.36;
use Sandcamel::Operator ();

Sandcamel::Operator::require_theirs('I18N/LangTags/List.pm');
