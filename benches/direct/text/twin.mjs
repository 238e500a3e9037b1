// The three text programs in plain JavaScript.

/** @type {(a: string, b: string) => number} */
export function levenshtein(a, b) {
  const target = [];
  const row = [0];
  for (const char of b) row.push(target.push(char.codePointAt(0)));
  for (const char of a) {
    const code = char.codePointAt(0);
    let diagonal = row[0]++;
    for (let j = 0; j < target.length; j++) {
      const up = row[j + 1];
      row[j + 1] = Math.min(row[j] + 1, up + 1, diagonal + (code === target[j] ? 0 : 1));
      diagonal = up;
    }
  }
  return row[target.length];
}

/** @param {string} text */
function lines(text) {
  const all = text.split(/\r?\n/);
  if (all.at(-1) === "") all.pop();
  return all;
}

/** @type {(front: Int32Array, d: number, i: number) => boolean} */
const goesDown = (front, d, i) => i === 0 || (i < d && front[i - 1] < front[i]);

/**
 * Myers' algorithm.
 * @param {string} oldText
 * @param {string} newText
 */
export function diff(oldText, newText) {
  const [olds, news] = [lines(oldText), lines(newText)];
  /** @type {Int32Array[]} */
  const fronts = [];
  for (let d = 0; ; d++) {
    const last = fronts[d - 1];
    const front = new Int32Array(d + 1);
    fronts.push(front);
    for (let i = 0; i <= d; i++) {
      let x = d === 0 ? 0 : goesDown(last, d, i) ? last[i] : last[i - 1] + 1;
      let y = x - (2 * i - d);
      for (; x < olds.length && y < news.length && olds[x] === news[y]; y++) x++;
      front[i] = x;
      if (x < olds.length || y < news.length) continue;
      const edits = [];
      for (; ; d--) {
        const isInsert = d > 0 && goesDown(fronts[d - 1], d, i);
        const from = d === 0 ? 0 : isInsert ? fronts[d - 1][i] : fronts[d - 1][--i] + 1;
        for (; x > from; y--) edits.push({ tag: "Keep", value: olds[--x] });
        if (d === 0) return edits.reverse();
        edits.push(isInsert ? { tag: "Insert", value: news[--y] } : { tag: "Delete", value: olds[--x] });
      }
    }
  }
}

/** @param {string} text */
export function csv(text) {
  /** @type {string[][]} */
  const rows = [];
  /** @param {string} why */
  const wrong = (why) => ({ tag: "Err", value: `record ${rows.length + 1}: ${why}` });
  let row = [];
  for (let i = 0; i < text.length || row.length > 0; i++) {
    let field = "";
    if (text[i] === '"') {
      for (;;) {
        const close = text.indexOf('"', i + 1);
        if (close < 0) return wrong("a quote is never closed");
        field += text.slice(i + 1, close);
        if (text[(i = close + 1)] !== '"') break;
        field += '"';
      }
    } else {
      const start = i;
      for (; i < text.length; i++) {
        const char = text[i];
        if (char === "," || char === "\n" || (char === "\r" && text[i + 1] === "\n")) break;
      }
      field = text.slice(start, i);
    }
    row.push(field);
    if (text[i] === ",") continue;
    if (text[i] === "\r" && text[i + 1] === "\n") i++;
    if (i < text.length && text[i] !== "\n") return wrong(`${JSON.stringify(text[i])} follows a closing quote`);
    rows.push(row);
    row = [];
  }
  return { tag: "Ok", value: rows };
}
