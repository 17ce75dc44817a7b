// The editor, with the choice of what is written in it and a line of help beneath.
import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { EditorState } from '@codemirror/state';
import { EditorView, keymap, placeholder } from '@codemirror/view';
import type { Mode, Problem } from '../../messages.js';
import { byId, element, fill, prose } from '../elements.js';
import { colours, expressionLanguage, specificationLanguage } from './colours.js';
import { completions, type Vocabulary } from './completion.js';
import { namesAround } from './help.js';
import { typingOver } from './typing-over.js';

const MODES: Readonly<Record<Mode, { readonly sample: string; readonly help: string }>> = {
  formula: {
    sample: 'round(19.99 * 3 * (1 + 17%), 2)',
    help: 'Name a value with `:=` and end the step with `;`. The data, if any, is `rows`.',
  },
  query: {
    sample: 'where(qty > 0) |> group(region, {total: sum(qty)})',
    help: 'Join `where`, `extend`, `group`, `sort` and `take` with `|>`. Columns are names.',
  },
  specification: {
    sample: "f2 1 print 'qty * price' nw",
    help: 'It runs for each record: `f2 1` puts field 2 at column 1, and `print` places a formula.',
  },
};

export class Editor {
  private readonly view: EditorView;
  /** Each mode keeps its own text and history. */
  private readonly states = new Map<Mode, EditorState>();
  private readonly radios = [...byId('modes', HTMLElement).querySelectorAll('input')];
  mode: Mode = 'query';

  constructor(
    private readonly vocabulary: () => Vocabulary,
    private readonly onChange: () => void,
  ) {
    // In a shadow root CodeMirror adopts its style sheet. Elsewhere it adds a <style>, which the content policy forbids.
    const root = byId('editor', HTMLElement).attachShadow({ mode: 'open' });
    this.view = new EditorView({ root, parent: root, state: this.stateFor(this.mode) });
    for (const mode of ['formula', 'query', 'specification'] as const)
      this.radios.find(({ value }) => value === mode)?.addEventListener('change', () => this.show(mode));
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Text that is replaced can be brought back by undoing. */
  show(mode: Mode, text?: string): void {
    const { view } = this;
    this.states.set(this.mode, view.state);
    view.setState(this.states.get(mode) ?? this.stateFor(mode));
    this.mode = mode;
    for (const radio of this.radios) radio.checked = radio.value === mode;
    if (text !== undefined) view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
    this.showHelp();
    this.onChange();
  }

  mark(problems: readonly Problem[]): void {
    const { length } = this.view.state.doc;
    const diagnostics = problems.flatMap(({ place, severity, message }) =>
      place ? [{ from: Math.min(place.from, length), to: Math.min(place.to, length), severity, message }] : [],
    );
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  private showHelp(): void {
    const { functions } = this.vocabulary();
    const { head } = this.view.state.selection.main;
    const [found] = (this.view.hasFocus ? namesAround(this.text, head) : []).flatMap((word) =>
      functions.filter(({ name, aliases }) => name === word || aliases.includes(word)),
    );
    const usage = found && element('code', { class: 'usage' }, found.usage.join('  '));
    fill(byId('help', HTMLElement), usage, ...prose(found ? ` ${found.summary}` : MODES[this.mode].help));
  }

  private stateFor(mode: Mode): EditorState {
    return EditorState.create({
      extensions: [
        mode === 'specification' ? specificationLanguage : expressionLanguage,
        colours,
        typingOver,
        history(),
        bracketMatching(),
        closeBrackets(),
        autocompletion({
          override: [(context) => completions(context, this.vocabulary())],
          icons: false,
          maxRenderedOptions: 8,
        }),
        keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
        placeholder(MODES[mode].sample),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': `The ${mode}`, tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, selectionSet, focusChanged, view }) => {
          if (docChanged || selectionSet || (focusChanged && view.hasFocus)) this.showHelp();
          if (docChanged) this.onChange();
        }),
      ],
    });
  }
}
