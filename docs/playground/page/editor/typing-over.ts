// When Chromium itself replaces selected text, it gives the new text a style attribute, which the content policy forbids.
import type { Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

export const typingOver = EditorView.domEventHandlers({
  beforeinput({ inputType, data, isComposing }, view) {
    const { state } = view;
    const { from, to, empty } = state.selection.main;
    if (inputType !== 'insertText' || data === null || isComposing || empty) return false;
    const insertion = (): Transaction =>
      state.update(state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    if (!state.facet(EditorView.inputHandler).some((handle) => handle(view, from, to, data, insertion)))
      view.dispatch(insertion());
    return true;
  },
});
