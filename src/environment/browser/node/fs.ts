// Stands in for `node:fs` in a browser. It holds the files that the server has sent, and no others.

export const texts = new Map<string, string>();

export default {
  existsSync: (file: string): boolean => texts.has(file),
  statSync: (): undefined => undefined,
  readFileSync(file: string): string {
    const text = texts.get(file);
    if (text === undefined) throw new Error(`The server has not sent ${file}.`);
    return text;
  },
};
