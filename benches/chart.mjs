// A bar chart of time ratios, as SVG: one panel for each peer, with a line at 1.
const LABELS = 120;
const PANEL = 300;
const UNIT = 170;
const TOP = 34;
const ROW = 22;
const COLOURS = ["#c2571a", "#2563a8"];

/**
 * @param {string[]} titles one for each panel
 * @param {{ name: string, ratios: number[] }[]} rows the last is the summary
 * @returns {string}
 */
export function ratioChart(titles, rows) {
  const width = LABELS + PANEL * titles.length;
  const bottom = TOP + ROW * rows.length;
  const weight = (/** @type {number} */ row) => (row === rows.length - 1 ? "bold" : "normal");
  const names = rows.map(
    ({ name }, row) =>
      `<text x="${LABELS - 8}" y="${TOP + ROW * row + 14}" text-anchor="end" font-weight="${weight(row)}">${name}</text>`,
  );
  const panels = titles.flatMap((title, panel) => {
    const left = LABELS + PANEL * panel;
    const bars = rows.flatMap(({ ratios }, row) => {
      const length = Math.round(Math.min(ratios[panel] * UNIT, PANEL - 44));
      const top = TOP + ROW * row;
      return [
        `<rect x="${left}" y="${top + 2}" width="${length}" height="16" fill="${COLOURS[panel]}"/>`,
        `<text x="${left + length + 5}" y="${top + 14}" font-weight="${weight(row)}">${ratios[panel].toFixed(2)}</text>`,
      ];
    });
    return [
      `<text x="${left}" y="20" font-weight="bold">${title}</text>`,
      `<path d="M${left + UNIT} ${TOP - 4}V${bottom + 2}" stroke="#999" stroke-dasharray="3"/>`,
      `<text x="${left + UNIT}" y="${bottom + 16}" text-anchor="middle" fill="#666">same time</text>`,
      ...bars,
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${bottom + 26}" font-family="sans-serif" font-size="13">`,
    `<rect width="100%" height="100%" fill="white"/>`,
    ...names,
    ...panels,
    "</svg>\n",
  ].join("\n");
}
