/** The short forms that people type, by argument or option. Keys are lower case, without spaces or punctuation. */
const SHORT_FORMS: Record<string, Record<string, readonly string[]>> = {
  type: { put: ['p', 'puts'], call: ['c', 'calls'] },
  style: { european: ['e', 'eu', 'eur', 'euro'], american: ['a', 'am', 'amer', 'us'] },
  method: { hs: ['uncut'], markov: ['simonato'] },
  mean: { percent: ['pct', '%'] },
};

/** The word that `text` stands for. An unknown one comes back as typed, so that the refusal can quote it. */
export function readWord(name: string, text: string, words: readonly string[]): string {
  const bare = text.toLowerCase().replace(/[\s\u200b._"'“”-]/g, '');
  return words.find((word) => word === bare || SHORT_FORMS[name]?.[word]?.includes(bare)) ?? text;
}
