import pluralize from "pluralize";

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

/** Words whose singular would puzzle more than it helps. */
const MASS_NOUNS = words("data metadata media list array content series sms gps dns tls cors");

/** Singulars that the ending of the plural does not give away: "cookies" is spelt like "copies", and "skus" like "status". */
const PLUS_S =
  words(`cookie calorie movie brownie selfie smoothie hoodie rookie zombie genie goalie freebie newbie beanie
  veggie sortie prairie pie tie lie die trie
  cache niche tranche headache avalanche cliche quiche
  sku menu submenu cpu vcpu gpu tpu ecu pdu mtu guru haiku bureau plateau
  api uri kpi poi roi cli emoji wiki taxi ski
  base database case phase lease release license cause clause house use abuse excuse fuse pulse
  curve valve move drive archive wave save slave sleeve reserve nerve olive
  shoe toe canoe size`);
const PLUS_ES = words("lens alias bias canvas atlas gas bus bonus campus census status virus iris");

/** The word for one of the things that `word` names, if there is one. */
export function singularOf(word: string): string | undefined {
  if (MASS_NOUNS.has(word)) return undefined;
  if (PLUS_S.has(word) || PLUS_ES.has(word)) return word;
  if (word.endsWith("es") && PLUS_ES.has(word.slice(0, -2))) return word.slice(0, -2);
  if (word.endsWith("s") && PLUS_S.has(word.slice(0, -1))) return word.slice(0, -1);
  return pluralize.singular(word) || undefined;
}
