// Runs a small project under Vitest with the current build, and draws what it prints as docs/report.svg.
import fs from 'node:fs';
import path from 'node:path';
import Anser from 'anser';
import { createProject, execute } from '../test/support/project.js';

const FILES = {
  'vitest.config.mjs': `export default {
  test: { globals: true, setupFiles: ['strict-doubles/setup'], reporters: ['strict-doubles/reporter'] },
};`,
  'src/checkout.js': `export const total = (rates, cart) => (cart.exempt ? cart.net : cart.net * (1 + rates.lookUp()));

export function checkOut(orders, cart) {
  orders.place({ customer: cart.customer, lines: cart.skus.map((sku) => ({ sku, quantity: 1 })) });
}
`,
  'test/checkout.test.js': `import { checkOut, total } from '../src/checkout.js';

test('adds tax', () => {
  const rates = { lookUp: vi.fn() };
  rates.lookUp.mockReturnValue(0.2);
  expect(total(rates, { net: 100, exempt: true })).toBe(100);
});

test('places the order', () => {
  const orders = { place: vi.fn() };
  checkOut(orders, { customer: 'Kim', skus: ['tea', 'cup'] });
  expect(orders.place).toHaveBeenCalledWith({
    customer: expect.any(String),
    lines: [{ sku: 'tea', quantity: 1 }, { sku: 'cup', quantity: 2 }],
  });
});
`,
};

const COLOURS = { red: '#ff7b72', green: '#7ee787', yellow: '#e3b341', cyan: '#79c0ff' };
const DECORATIONS = { bold: 'font-weight="bold"', dim: 'fill-opacity="0.6"', underline: 'text-decoration="underline"' };
const [FONT_SIZE, CELL_WIDTH, LINE_HEIGHT, MARGIN] = [13, 7.85, 17, 18];

function drawLine(line, row) {
  const spans = Anser.ansiToJson(line, { use_classes: true, remove_empty: true }).map(
    ({ content, fg, decorations }) => {
      const colour = fg ? [`fill="${COLOURS[fg.replace('ansi-', '')]}"`] : [];
      const attributes = [...colour, ...decorations.map((name) => DECORATIONS[name])];
      return `<${['tspan', ...attributes].join(' ')}>${Anser.escapeForHtml(content)}</tspan>`;
    },
  );
  return `<text xml:space="preserve" x="${MARGIN}" y="${MARGIN + FONT_SIZE + row * LINE_HEIGHT}">${spans.join('')}</text>`;
}

function draw(lines) {
  const columns = Math.max(...lines.map((line) => Anser.ansiToText(line).length));
  const [width, height] = [Math.ceil(columns * CELL_WIDTH) + 2 * MARGIN, lines.length * LINE_HEIGHT + 2 * MARGIN];
  const font = `font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="${FONT_SIZE}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>A strict-doubles report with an unused stub and a failed call matcher</title>
<rect width="100%" height="100%" rx="8" fill="#0d1117"/>
<g fill="#e6edf3" style="white-space: pre" ${font}>
${lines.flatMap((line, row) => (line ? drawLine(line, row) : [])).join('\n')}
</g>
</svg>
`;
}

const root = createProject('vitest4', FILES);
try {
  const { stdout, output } = await execute('vitest4', root, 'vitest', ['run'], {
    NO_COLOR: undefined,
    FORCE_COLOR: '1',
  });
  if (!stdout.includes('unused-stub')) throw new Error(`The run gave no report:\n${output}`);
  const picture = path.join(import.meta.dirname, '..', 'docs', 'report.svg');
  fs.writeFileSync(picture, draw(['$ npx vitest run', ...stdout.trimEnd().split('\n')]));
  console.log(`Wrote ${path.relative(process.cwd(), picture)}`);
} finally {
  fs.rmSync(root, { recursive: true, force: true });
}
