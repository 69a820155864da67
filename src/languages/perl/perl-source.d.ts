/** The build gives a Perl file's text to whatever imports it. */
declare module '*.pl' {
  const source: string;
  export default source;
}
