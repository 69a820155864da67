# DateTime asks a class named after $^O for the zone "local". There is no /etc here to say that it is UTC.
package DateTime::TimeZone::Local::linux;
use v5.36;
use parent 'DateTime::TimeZone::Local::Unix';

sub Methods     ($class) { $class->SUPER::Methods, 'FromSandbox' }
sub FromSandbox ($)      { DateTime::TimeZone->new( name => 'UTC' ) }

1;
