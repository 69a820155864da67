/** The structures that more than one file reads. A zval holds a PHP value, which is its first field. */

export const ZVAL = { type: 8, bytes: 16 };
export const TYPES = { undefined: 0, false: 2, integer: 4, float: 5, string: 6 };
/** zend_execute_data, as a built-in function gets it. */
export const CALL = { count: 28, arguments: 48 };
