/** The one build of PHP that `patch` and `guest/c` fit. It is under the GPL, so we never copy or ship any of it. */
export const RELEASE = {
  package: '@php-wasm/web-8-5',
  version: '3.1.55',
  file: 'jspi/8_5_10/php_8_5.wasm',
  sha256: 'b88e689a6350ab4cd11ef077f3bebbe8c422d72f7d4f2b3ff56133b16f8d2e39',
};
