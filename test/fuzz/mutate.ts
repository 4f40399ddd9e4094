/** Changes to text and bytes, of the kinds that a slip, a bad export or a cut download makes. */
const TOKENS = [
  ...',;|\t\n\r "\'#*=-–/.:()[]{}<>&\\%+?0',
  ...['""', ', "', '\\"', '\r\n', '\uFEFF', '\u2028', '\0', 'é', 'İ', '\ud83d', '#N/A', '_x000D_', '&amp;', 'sep=;\n'],
  ...['none', 'x', 'yes', 'Total', 'keep', 'ignore', '(empty)', 'no end', 'same day', 'off', 'break', 'and', 'locked'],
  ...['Mon', 'Mon-Sun', 'am', 'pm', ' to ', 'h', '24:00', '0:00', '9999-12-31', '0001-01-01', '29/02/2027', 'T', 'Z'],
  ...['__proto__', 'constructor', 'toString', 'length', 'Employee', 'Day', 'Job', 'Name', 'SECTION_STAFF'],
];
const NUMBERS = [
  '0',
  '-1',
  '00',
  '0.5',
  '13',
  '24',
  '60',
  '731',
  '9999',
  '46447',
  '1e9',
  '1e400',
  '4294967296',
  '1'.repeat(30),
];
/** In characters. A pattern that takes quadratic time needs seconds for so many. */
export const LONGEST_RUN = 60_000;

function replaceMatch(text, pattern, random, replace) {
  const found = [...text.slice(0, 20_000).matchAll(pattern)];
  const match = found.length > 0 && random.pick(found);
  return match
    ? text.slice(0, match.index) + replace(match[0], random.pick(found)[0]) + text.slice(match.index + match[0].length)
    : text;
}

const CHANGES = [
  (text, random, at) => text.slice(0, at) + random.pick(TOKENS) + text.slice(at),
  (text, random, at) => text.slice(0, at) + random.pick(TOKENS) + text.slice(at + 1),
  (text, random, at) => text.slice(0, at) + text.slice(at + 1 + random.below(12)),
  (text, random) => replaceMatch(text, /\d+/g, random, () => random.pick(NUMBERS)),
  (text, random) => replaceMatch(text, /[^,;\n<>"]+/g, random, (_, other) => other),
  (text, random) => replaceMatch(text, /[^,;\n<>"]+/g, random, () => random.pick(['', ...TOKENS])),
  (text, random) => replaceMatch(text, /[^\n>]*[\n>]/g, random, (line, other) => random.pick(['', line + line, other])),
];

export function mutated(text, random) {
  for (let changes = 1 + random.below(3); changes > 0; changes--)
    text = random.pick(CHANGES)(text, random, random.below(text.length + 1));
  const at = random.below(text.length + 1);
  if (random.below(40) === 0) return text.slice(0, at);
  if (random.below(40) > 0) return text;
  const piece = random.coin()
    ? random.pick(TOKENS) + random.pick(['', ...TOKENS])
    : text.slice(at, at + 1 + random.below(40)) || ' ';
  return text.slice(0, at) + piece.repeat(LONGEST_RUN / piece.length) + text.slice(at);
}

export function mutatedBytes(bytes, random) {
  const changed = Buffer.from(bytes);
  for (let changes = 1 + random.below(4); changes > 0; changes--)
    changed[random.below(changed.length)] = random.pick([0, 255, random.below(256)]);
  return random.below(10) === 0 ? changed.subarray(0, random.below(changed.length)) : changed;
}
