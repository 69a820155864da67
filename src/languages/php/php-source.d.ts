/** The build gives a PHP file's text to whatever imports it. */
declare module '*.php' {
  const source: string;
  export default source;
}
