/** JSON that people can read and compare: a line for each item of a list at the top, and the rest indented. */
export function formatJson(document: object): string {
  const fields = Object.entries(document).flatMap(([key, value]) => {
    if (value === undefined) return [];
    const text =
      Array.isArray(value) && value.length > 0
        ? `[\n${formatItems(value)}\n  ]`
        : JSON.stringify(value, null, 2).replaceAll('\n', '\n  ');
    return [`  ${JSON.stringify(key)}: ${text}`];
  });
  return `{\n${fields.join(',\n')}\n}\n`;
}

export const formatItems = (items: readonly unknown[]): string =>
  items.map((item) => `    ${JSON.stringify(item)}`).join(',\n');
