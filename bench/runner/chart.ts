export interface Bar {
  label: string;
  ms: number;
  kind: "ours" | "peer" | "floor";
}

export interface Panel {
  title: string;
  bars: Bar[];
}

const COLUMNS = 2;
const PANEL_WIDTH = 420;
const LABEL_WIDTH = 120;
const LONGEST_BAR = 220;
const LINE = 20;
const MARGIN = 16;

const STYLE = `
text { font: 12px system-ui, sans-serif; fill: #1f2328 } .title { font-weight: 600 }
.page { fill: #fff } .ours { fill: #d6336c } .peer { fill: #748494 } .floor { fill: #c9d1d9 }
@media (prefers-color-scheme: dark) { text { fill: #e6edf3 } .page { fill: #0d1117 } .floor { fill: #3d444d } }`;

function drawPanel({ title, bars }: Panel): string {
  const longest = Math.max(...bars.map((bar) => bar.ms));
  const lines = bars.map(({ label, ms, kind }, index) => {
    const y = (index + 2) * LINE;
    const width = Math.max(1, Math.round((LONGEST_BAR * ms) / longest));
    return (
      `<text y="${y}">${label}</text>` +
      `<rect class="${kind}" x="${LABEL_WIDTH}" y="${y - 11}" width="${width}" height="14" rx="2"/>` +
      `<text x="${LABEL_WIDTH + width + 6}" y="${y}">${ms.toFixed(2)}</text>`
    );
  });
  return [`<text class="title" y="${LINE}">${title}</text>`, ...lines].join("\n");
}

/** A bar chart for each panel, each to its own scale from zero. */
export function chart(panels: Panel[]): string {
  const panelHeight = (Math.max(...panels.map((panel) => panel.bars.length)) + 2) * LINE;
  const width = COLUMNS * PANEL_WIDTH + MARGIN;
  const height = Math.ceil(panels.length / COLUMNS) * panelHeight;
  const groups = panels.map((panel, index) => {
    const x = MARGIN + (index % COLUMNS) * PANEL_WIDTH;
    return `<g transform="translate(${x} ${Math.floor(index / COLUMNS) * panelHeight})">\n${drawPanel(panel)}\n</g>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>Main-thread CPU time of each list. Shorter is faster.</title>
<style>${STYLE}
</style>
<rect class="page" width="${width}" height="${height}"/>
${groups.join("\n")}
</svg>
`;
}
