/** The build gives a Python file's text to whatever imports it. */
declare module '*.py' {
  const source: string;
  export default source;
}
