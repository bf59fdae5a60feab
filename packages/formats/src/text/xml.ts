// Escapes text for XML and HTML.

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** Makes text safe in XML and HTML, between tags or in a quoted attribute. What XML cannot hold becomes U+FFFD. */
export function escapeXml(text: string): string {
  return text
    .replace(/[&<>"']/g, (character) => ENTITIES[character])
    .replace(/[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, '\uFFFD');
}

/** An element that holds the text, or nothing if the text is empty. */
export function textElement(tag: string, text: string): string {
  return text ? `<${tag}>${escapeXml(text)}</${tag}>` : '';
}
