// The look of the editor. Its colours are the page's, so that they follow the theme.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

type Tokens = readonly (readonly [RegExp, string | null])[];

const EXPRESSION: Tokens = [
  [/^'(?:[^'\\]|\\.)*'?|^"(?:[^"\\]|\\.)*"?/, 'string'],
  [/^`[^`]*`?/, null],
  [/^(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/i, 'number'],
  [/^(?:and|or|not|in|it|true|false|null)\b|^\|>|^=>|^:=/, 'keyword'],
  [/^\w+(?=\s*\()/, 'variableName.function'],
  [/^[\p{L}\p{N}_]+/u, null],
];

const SPECIFICATION: Tokens = [
  EXPRESSION[0],
  [/^#(?:\s.*|$)/, 'comment'],
  [/^(?:if|then|else|elseif|endif|while|do|done|eof|print|set|write|read|redo|break)\b/i, 'keyword'],
  [/^(?:[wf]-?\d+(?:[-:]-?\d+)?|n[wf]?|next(?:word|field)?|left|right|cent(?:er|re))\b/i, 'variableName.function'],
  ...EXPRESSION.slice(2),
];

const languageOf = (tokens: Tokens): Extension =>
  StreamLanguage.define({
    token(stream) {
      const found = tokens.find(([pattern]) => stream.match(pattern));
      if (!found) stream.next();
      return found?.[1] ?? null;
    },
  });

export const expressionLanguage = languageOf(EXPRESSION);
export const specificationLanguage = languageOf(SPECIFICATION);

export const colours: Extension = [
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.string, color: 'var(--code-text)' },
      { tag: tags.number, color: 'var(--code-number)' },
      { tag: tags.keyword, color: 'var(--code-keyword)' },
      { tag: tags.comment, color: 'var(--muted)' },
      { tag: tags.function(tags.variableName), color: 'var(--code-function)' },
    ]),
  ),
  EditorView.theme({
    '&': { maxHeight: '24rem', fontSize: 'var(--code-size)' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'var(--mono)', fontVariantLigatures: 'none', lineHeight: '1.6', overflow: 'auto' },
    '.cm-content': { minHeight: 'var(--editor-height)', padding: '14px 0', caretColor: 'var(--ink)' },
    '.cm-line': { padding: '0 16px' },
    '.cm-placeholder': { color: 'var(--muted)' },
    '&.cm-focused .cm-matchingBracket': { background: 'var(--accent-wash)', outline: '1px solid var(--edge)' },
    '.cm-lintRange-error': { background: 'var(--error-wash)', textDecoration: 'underline wavy var(--error)' },
    '.cm-lintRange': { textUnderlineOffset: '4px', textDecorationSkipInk: 'none' },
    '.cm-tooltip': {
      background: 'var(--card)',
      color: 'var(--ink)',
      border: '1px solid var(--edge)',
      borderRadius: '8px',
      boxShadow: 'var(--lifted)',
      fontSize: '0.875rem',
    },
    '.cm-diagnostic': { maxWidth: '28rem', padding: '6px 10px', borderRadius: '7px' },
    '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: 'var(--mono)', borderRadius: '7px', maxHeight: 'none' },
    '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { display: 'flex', gap: '0', padding: '4px 10px' },
    '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': {
      background: 'var(--accent-wash)',
      color: 'var(--ink)',
    },
    '.cm-completionMatchedText': { textDecoration: 'none', fontWeight: '700' },
    '.cm-completionDetail': { marginLeft: 'auto', paddingLeft: '1.5em', fontStyle: 'normal', color: 'var(--muted)' },
    '.cm-tooltip.cm-completionInfo': { padding: '10px 12px', whiteSpace: 'normal' },
    '.function p': { margin: '6px 0', lineHeight: '1.45' },
    '.function code': { fontFamily: 'var(--mono)', fontSize: '0.8125rem' },
    '.usage': { display: 'block', color: 'var(--code-function)' },
    '.example': { color: 'var(--muted)' },
  }),
];
