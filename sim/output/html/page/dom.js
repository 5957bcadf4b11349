// Elements and numbers. Text only ever enters the page as text nodes, never as markup.

const byId = (id) => document.getElementById(id);

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.flat().filter((child) => child));
  return node;
}

const html = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);

const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

const formatCount = (count) => count.toLocaleString('en');

/** Picoseconds, in a unit that keeps them readable. */
function formatTime(time, digits = 7) {
  const size = Math.abs(time);
  const [scale, unit] =
    size >= 1e12 ? [1e12, 's'] : size >= 1e9 ? [1e9, 'ms']
      : size >= 1e7 ? [1e6, 'us'] : [1e3, 'ns'];
  return `${Number((time / scale).toPrecision(digits))} ${unit}`;
}

/** An instant, in a fixed form that lines up in a column. */
const formatInstant = (time) => `${(time / 1e9).toFixed(4)} ms`;

/** The number of leading places, of `count`, for which `holds` is true. */
function countWhile(count, holds) {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >> 1;
    if (holds(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
