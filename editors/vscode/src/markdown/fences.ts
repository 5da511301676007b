const OPENING = /^[ \t>*+\d.)-]*(?:`{3,}|~{3,})[ \t]*mexpr(?!\S)/im;

/** A cheap test of whether the server need see a text. It is the server that follows CommonMark. */
export function mayHaveFence(markdown: string): boolean {
  return OPENING.test(markdown);
}

export function isSheetInfo(info: string): boolean {
  return /^\s*mexpr(?!\S)/i.test(info);
}
