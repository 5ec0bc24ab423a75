/** Shows a run of equal calls once, with its count. `calls` lists one double's calls, each of one or more lines. */
export function foldRepeatedCalls(calls: string): string {
  const opening = calls.slice(0, calls.indexOf('(') + 1);
  const listed: string[] = [];
  for (const line of calls.split('\n')) {
    const continues = listed.length > 0 && !line.startsWith(opening) && !line.startsWith('…');
    listed.push(continues ? `${listed.pop()}\n${line}` : line);
  }
  const runs: { call: string; count: number }[] = [];
  for (const call of listed) {
    const last = runs.at(-1);
    if (last?.call === call) last.count += 1;
    else runs.push({ call, count: 1 });
  }
  return runs.map(({ call, count }) => (count > 1 ? `${call}  // ${count} times` : call)).join('\n');
}
