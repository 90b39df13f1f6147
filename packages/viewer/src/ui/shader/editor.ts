// CodeMirror, which is loaded only when a learner's shader is first shown.

import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import {
  bracketMatching,
  HighlightStyle,
  indentOnInput,
  StreamLanguage,
  syntaxHighlighting,
} from '@codemirror/language';
import { clike } from '@codemirror/legacy-modes/mode/clike';
import { setDiagnostics } from '@codemirror/lint';
import { Transaction } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { ShaderFault } from '../../scene/learner-shader.js';

export interface Editor {
  readonly text: string;
  /** It can be undone. */
  setText(text: string): void;
  showFaults(faults: readonly ShaderFault[]): void;
  dispose(): void;
}

const words = (list: string): Record<string, boolean> =>
  Object.fromEntries(list.split(' ').map((word) => [word, true]));

const GLSL: StreamLanguage<unknown> = StreamLanguage.define(
  clike({
    name: 'glsl',
    keywords: words(
      'break case const continue default discard do else for if in inout out return struct switch while',
    ),
    blockKeywords: words('do else for if struct switch while'),
    types: words(
      'void bool int uint float vec2 vec3 vec4 ivec2 ivec3 ivec4 bvec2 bvec3 bvec4 mat2 mat3 mat4 Light Material',
    ),
    atoms: words('true false'),
  }),
);

/** The colours are in shader.css, with each theme's. */
const COLORS: HighlightStyle = HighlightStyle.define([
  { tag: tags.comment, class: 'code-comment' },
  { tag: tags.keyword, class: 'code-keyword' },
  { tag: tags.typeName, class: 'code-type' },
  { tag: [tags.number, tags.atom], class: 'code-number' },
]);

/** `onEdit` is for the user's own changes. Tab is left to move the focus. */
export function createEditor(parent: HTMLElement, doc: string, onEdit: () => void): Editor {
  const view = new EditorView({
    parent,
    root: parent.getRootNode() as ShadowRoot,
    doc,
    extensions: [
      GLSL,
      syntaxHighlighting(COLORS),
      lineNumbers(),
      history(),
      bracketMatching(),
      indentOnInput(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      // Nothing may hide beyond the edge of a source that the user is asked to trust.
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Your shader, in GLSL', tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, transactions }) => {
        if (docChanged && !transactions.some((each) => each.annotation(Transaction.remote)))
          onEdit();
      }),
    ],
  });
  return {
    get text(): string {
      return view.state.doc.toString();
    },
    setText: (insert) =>
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert },
        annotations: Transaction.remote.of(true),
      }),
    showFaults(faults): void {
      const { doc: lines } = view.state;
      const marks = faults
        .filter(({ line }) => line > 0)
        .map(({ line, message }) => {
          const { from, to, text } = lines.line(Math.min(line, lines.lines));
          return {
            from: Math.max(from, from + text.search(/\S/)),
            to,
            severity: 'error' as const,
            message,
          };
        });
      view.dispatch(setDiagnostics(view.state, marks));
    },
    dispose: () => view.destroy(),
  };
}
