/** A name, less a comment after it. 3ds Max writes names such as `Material #25`. */
export function withoutComment(text: string): string {
  return text.replace(/(^|\s)#(?!\d).*/, '').trim();
}
