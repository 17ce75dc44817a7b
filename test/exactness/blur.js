/** `blur(x)` is x, made approximate. Its digits stay as they were, so a call that was valid remains so. */
export const blur = {
  name: 'blur',
  summary: 'Gives its argument as an approximate value.',
  parameters: [{ name: 'x', type: 'value' }],
  exactness: 'never',
  call: (x) => x,
};
