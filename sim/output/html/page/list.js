// The transaction list. Only the rows in view exist, so its length costs nothing.

const ROW_HEIGHT = 24;
const SPARE_ROWS = 6;

class TransactionList {
  /** `choose` is called with the line that the user picks. */
  constructor(choose) {
    this.choose = choose;
    this.box = byId('list');
    this.rows = byId('rows');
    this.lines = [];
    this.selected = -1;
    this.box.addEventListener('scroll', () => this.draw());
    this.box.addEventListener('keydown', (event) => this.press(event));
    this.rows.addEventListener('mousedown', (event) => {
      const row = event.target.closest('.row');
      if (!row) return;
      event.preventDefault();
      this.box.focus({ preventScroll: true });
      choose(Number(row.dataset.line));
    });
    new ResizeObserver(() => this.draw()).observe(this.box);
  }

  /** `lines` are those of the timeline to show, in order. */
  show(timeline, lines) {
    this.timeline = timeline;
    this.lines = lines;
    this.rows.style.height = `${lines.length * ROW_HEIGHT}px`;
    this.box.scrollTop = 0;
    this.draw();
  }

  /** The place of the last row that is not after `line`, or -1. */
  placeOf(line) {
    return countWhile(this.lines.length, (place) => this.lines[place] <= line) - 1;
  }

  has(line) {
    return this.lines[this.placeOf(line)] === line;
  }

  /** Scrolls as little as it must for a step, and to the middle for a jump. */
  select(line) {
    this.selected = line;
    const top = this.placeOf(line) * ROW_HEIGHT;
    const { scrollTop, clientHeight } = this.box;
    const nearest = clamp(scrollTop, top + ROW_HEIGHT - clientHeight, top);
    const jump = Math.abs(nearest - scrollTop) > 2 * ROW_HEIGHT;
    this.box.scrollTop = jump ? top - clientHeight / 2 : nearest;
    this.draw();
  }

  /** Picks the row `rows` further on. */
  step(rows) {
    if (this.lines.length === 0) return;
    const hidden = rows < 0 && !this.has(this.selected) ? 1 : 0;
    const place = this.placeOf(this.selected) + hidden + rows;
    this.choose(this.lines[clamp(place, 0, this.lines.length - 1)]);
  }

  press(event) {
    const page = Math.floor(this.box.clientHeight / ROW_HEIGHT) - 1;
    const rows = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: Infinity,
      Home: -Infinity }[event.key];
    if (!rows) return;
    event.preventDefault();
    this.step(rows);
  }

  draw() {
    const first = Math.max(0, Math.floor(this.box.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const count = Math.ceil(this.box.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS;
    const shown = this.lines.slice(first, first + count);
    this.rows.replaceChildren(...shown.map((line, offset) => html('div', {
      id: `line-${line}`,
      class: `row ${this.timeline.tone(line)}${this.timeline.isPoll(line) ? ' status' : ''}`,
      style: `top:${(first + offset) * ROW_HEIGHT}px`,
      role: 'option',
      'data-line': line,
      'aria-selected': line === this.selected,
      'aria-posinset': first + offset + 1,
      'aria-setsize': this.lines.length,
    }, this.timeline.cells(line))));
    const active = shown.includes(this.selected) ? `line-${this.selected}` : '';
    this.box.setAttribute('aria-activedescendant', active);
  }
}
