import { picture } from '../../capture/pictures.ts';

/** Shows control characters as their pictures, so that none acts on a terminal or vanishes in a browser. */
export function visible(text: string): string {
  return text.replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f]/g, (control) => (control < '\x80' ? picture(control) : '\ufffd'));
}

/** For an element's content, not for an attribute. */
export function escapeHtml(text: string): string {
  return visible(text).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
