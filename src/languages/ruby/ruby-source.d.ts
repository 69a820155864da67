/** The build gives a Ruby file's text to whatever imports it. */
declare module '*.rb' {
  const source: string;
  export default source;
}
