/** That of `driver.pl`. */
export const DRIVER_PACKAGE = 'Sandcamel::Driver';
