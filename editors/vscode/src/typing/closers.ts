import { type Disposable, Range, type TextDocument, window, workspace } from "vscode";
import type { Notes } from "../markdown/notes.ts";
import { Pairs, type Span } from "./pairs.ts";

/** Takes back a closing bracket that the editor supplied, once the user has typed their own. */
export function removeSurplusClosers(notes: Notes): Disposable {
  const pairsIn = new WeakMap<TextDocument, Pairs>();
  return workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
    const editor = window.activeTextEditor;
    if (contentChanges.length === 0 || !notes.isSheet(document)) {
      return;
    }
    if (editor?.document !== document || editor.selections.length > 1 || reason !== undefined) {
      pairsIn.delete(document);
      return;
    }
    const pairs = pairsIn.get(document) ?? new Pairs();
    pairsIn.set(document, pairs);
    const rangeOf = ({ start, end }: Span) =>
      new Range(document.positionAt(start), document.positionAt(end));
    for (const { rangeOffset: start, rangeLength, text } of contentChanges) {
      const edit = { start, end: start + rangeLength, text };
      pairs.edited(edit, (span) => document.getText(rangeOf(span)));
    }
    if (pairs.surplus.length > 0) {
      // VS Code refuses this if another key has come meanwhile, and that key brings it here again.
      const ranges = pairs.surplus.map(rangeOf);
      void editor.edit((edits) => ranges.map((range) => edits.delete(range)), {
        undoStopBefore: false,
        undoStopAfter: false,
      });
    }
  });
}
