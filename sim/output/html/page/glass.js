// The module's glass, dot for dot, from the millimetres of its datasheet.

const BEZEL_MM = 1.2;
const BORDER_MM = 1.8;
const DOT_COLUMNS = 5;

/** Along x (0) or y (1). The 5x10 font makes cells taller than a two-line glass has them. */
function glassAxis(glass, axis, cells, dots) {
  const [dot, dotPitch] = [glass.dot[axis], glass.dotPitch[axis]];
  const cell = (dots - 1) * dotPitch + dot;
  const pitch = glass.cellPitch[axis] > cell ? glass.cellPitch[axis] : cell + dotPitch;
  const first = BEZEL_MM + BORDER_MM;
  return {
    dot,
    size: 2 * first + (cells - 1) * pitch + cell,
    place: (place, index) => first + place * pitch + index * dotPitch,
  };
}

function paintGlass(canvas, glass, screen, width) {
  const across = glassAxis(glass, 0, screen.rows[0].length, DOT_COLUMNS);
  const down = glassAxis(glass, 1, screen.rows.length, screen.dotRows);
  // Twice the size that it is shown at, which the browser scales down without dropping pixels.
  const scale = Math.min((2 * width * devicePixelRatio) / across.size, 4000 / down.size);
  canvas.width = Math.round(across.size * scale);
  canvas.height = Math.round(down.size * scale);
  const pen = canvas.getContext('2d');
  pen.scale(scale, scale);
  const panel = (colour, inset, radius) => {
    pen.fillStyle = colour;
    pen.beginPath();
    pen.roundRect(inset, inset, across.size - 2 * inset, down.size - 2 * inset, radius);
    pen.fill();
  };
  panel('#07080a', 0, BEZEL_MM);
  panel(glass.background, BEZEL_MM, BEZEL_MM / 3);
  screen.rows.forEach((cells, row) => cells.forEach((cell, column) => {
    for (let y = 0; y < screen.dotRows; ++y) {
      for (let x = 0; x < DOT_COLUMNS; ++x) {
        const lit = cell.unknown ? (x + y) % 2 === 0 : (cell.dots[y] >> (DOT_COLUMNS - 1 - x)) & 1;
        pen.fillStyle = !lit ? glass.off : cell.unknown ? `${glass.on}50` : glass.on;
        pen.fillRect(across.place(column, x), down.place(row, y), across.dot, down.dot);
      }
    }
  }));
}

class GlassFigure {
  constructor(side, caption) {
    this.side = side;
    this.title = caption;
    this.canvas = html('canvas', { role: 'img' });
    this.caption = html('figcaption');
    this.element = html('figure', { class: 'glass' }, this.canvas, this.caption);
    this.width = 600;
    new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width === 0 || contentRect.width === this.width) return;
      this.width = contentRect.width;
      requestAnimationFrame(() => this.paint());
    }).observe(this.element);
  }

  paint() {
    paintGlass(this.canvas, this.side.data.glass, this.side.screen(this.shown), this.width);
  }

  show(screenId) {
    if (screenId === this.shown) return this;
    this.shown = screenId;
    const screen = this.side.screen(screenId);
    this.paint();
    const rows = screen.rows.map((cells) => cells.map((cell) => cell.text).join(''));
    const unknown = screen.rows.some((cells) => cells.some((cell) => cell.unknown));
    this.canvas.setAttribute('aria-label', rows.join('\n'));
    this.element.classList.toggle('wide', screen.rows[0].length > 20);
    this.caption.textContent =
      [this.title, !screen.on && 'display off', unknown && 'chequered cells are unknown']
        .filter((part) => part).join(' · ');
    return this;
  }
}
