/** The build gives a Lua file's text to whatever imports it. */
declare module '*.lua' {
  const source: string;
  export default source;
}
