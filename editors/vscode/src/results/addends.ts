import {
  commands,
  Disposable,
  type DocumentHighlight,
  languages,
  type Position,
  type Range,
  type TextDocument,
  ThemeColor,
  window,
  workspace,
} from "vscode";
import { NOTE_SELECTOR, type Notes } from "../markdown/notes.ts";

/** VS Code does not say when a hover closes. */
const SHOWN_MS = 4000;

/** A hover on `total` highlights what it adds, until the next hover or edit. */
export function highlightAddendsOnHover(notes: Notes): Disposable {
  const backgroundColor = new ThemeColor("editor.hoverHighlightBackground");
  const pen = window.createTextEditorDecorationType({ backgroundColor });
  let timer: NodeJS.Timeout | undefined;

  function show(document?: TextDocument, ranges: Range[] = []): void {
    clearTimeout(timer);
    timer = ranges.length > 0 ? setTimeout(show, SHOWN_MS) : undefined;
    for (const editor of window.visibleTextEditors) {
      editor.setDecorations(pen, editor.document === document ? ranges : []);
    }
  }

  return Disposable.from(
    languages.registerHoverProvider(["mexpr", ...NOTE_SELECTOR], {
      async provideHover(document, position, token) {
        const ranges = notes.isSheet(document) ? await addendsAt(document, position) : [];
        show(document, token.isCancellationRequested ? [] : ranges);
        return undefined;
      },
    }),
    workspace.onDidChangeTextDocument(() => timer !== undefined && show()),
    new Disposable(() => clearTimeout(timer)),
    pen,
  );
}

async function addendsAt(document: TextDocument, position: Position): Promise<Range[]> {
  const word = document.getWordRangeAtPosition(position);
  if (word === undefined || document.getText(word) !== "total") {
    return [];
  }
  const highlights = await commands.executeCommand<DocumentHighlight[] | undefined>(
    "vscode.executeDocumentHighlights",
    document.uri,
    position,
  );
  return highlights?.map(({ range }) => range) ?? [];
}
