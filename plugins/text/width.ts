// The columns that a character takes on a terminal.
import { eastAsianWidth } from 'get-east-asian-width';

/** Made on first use: a literal would load Unicode's tables at start-up. */
let patterns: { readonly visible: RegExp; readonly emoji: RegExp } | undefined;

export function widthOf(character: string): number {
  if (character.length === 1 && character >= ' ' && character <= '~') return 1;
  patterns ??= {
    visible: new RegExp('[^\\p{Cc}\\p{Cf}\\p{Mn}\\p{Me}\\p{Default_Ignorable_Code_Point}]', 'u'),
    emoji: new RegExp('^(?:\\p{Emoji_Presentation}|\\p{Emoji}[\\uFE0F\\p{Emoji_Modifier}])', 'u'),
  };
  const base = patterns.visible.exec(character)?.[0].codePointAt(0);
  if (base === undefined) return 0;
  return patterns.emoji.test(character) ? 2 : eastAsianWidth(base);
}
