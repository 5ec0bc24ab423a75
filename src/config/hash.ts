/** Two rounds of FNV-1a. node:crypto is slow to load, and a test may have mocked it. Baselines store these values. */
export function hash(text: string): string {
  const round = (seed: number): string => {
    let value = seed;
    for (let index = 0; index < text.length; index += 1) value = Math.imul(value ^ text.charCodeAt(index), 0x01000193);
    return (value >>> 0).toString(36).padStart(7, '0');
  };
  return round(0x811c9dc5) + round(0x7f4a7c15);
}
