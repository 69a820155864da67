/** Gives the address in the form in which a parser writes it, which is the form that is compared. */
export function codeUrlPrefix(text: string): string {
  if (!/^https?:\/\/[^\s#@]+$/i.test(text) || !URL.canParse(text)) {
    throw new Error('must be an http:// or https:// address without a login or a #, such as https://pastebin.com/raw/');
  }
  return new URL(text).href;
}
