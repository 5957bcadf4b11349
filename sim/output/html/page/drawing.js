// The parts of a timing diagram: a time axis, waveforms and dimension arrows.

const DRAWING = { width: 660, left: 70, right: 14, lead: 84, level: 22, slope: 3, letter: 7 };

class Drawing {
  /**
   * `times` are the instants that matter. Gaps between them are to scale, but none is too narrow to
   * see, and one longer than `longest` is cut short and marked so.
   */
  constructor(height, title, times, longest) {
    this.height = height;
    this.start = DRAWING.left;
    this.end = DRAWING.width - DRAWING.right;
    this.under = svg('g');
    this.waves = svg('g');
    this.over = svg('g');
    this.element = svg('svg',
      { class: 'diagram', role: 'img', 'aria-label': title,
        viewBox: `0 0 ${DRAWING.width} ${height}` },
      this.under, this.waves, this.over);

    const sorted = [...new Set(times.filter((time) => time !== null))].sort((a, b) => a - b);
    const gaps = sorted.slice(1).map((time, place) => time - sorted[place]);
    const weights = gaps.map((gap) => (gap > longest ? 0.3 : Math.max(gap / longest, 0.035)));
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    const room = this.end - this.start - 2 * DRAWING.lead;
    let x = this.start + DRAWING.lead;
    this.places = new Map([[sorted[0], x]]);
    this.cuts = [];
    gaps.forEach((gap, place) => {
      const width = (weights[place] / total) * room;
      if (gap > longest) this.cuts.push(x + width / 2);
      this.places.set(sorted[place + 1], (x += width));
    });
  }

  x(time) {
    return this.places.get(time);
  }

  label(x, y, text, anchor = 'middle', style = '') {
    this.over.append(svg('text', { x, y, 'text-anchor': anchor, class: style }, text));
  }

  path(points, style = '', layer = this.waves) {
    layer.append(svg('path', { class: style, d: `M${points.join('L')}` }));
  }

  /** Names a waveform, and marks where time is cut out of it. */
  lane(name, top) {
    const [low, high] = [top + DRAWING.level + 4, top - 4];
    this.label(10, top + DRAWING.level / 2 + 4, name, 'start');
    for (const x of this.cuts) {
      this.path([[x - 6, low], [x, high], [x + 6, high], [x, low]], 'cut', this.over);
      for (const left of [x - 6, x]) this.path([[left, low], [left + 6, high]], 'guide', this.over);
    }
  }

  /** A line that is low at `from`, and turns over at each of `edges`. All are x. */
  line(top, edges, from = this.start, style = '', to = this.end) {
    const levels = [top + DRAWING.level, top];
    const points = edges.flatMap((x, place) =>
      [[x - DRAWING.slope, levels[place % 2]], [x + DRAWING.slope, levels[(place + 1) % 2]]]);
    this.path([[from, levels[0]], ...points, [to, levels[edges.length % 2]]], style);
  }

  /** Lines that take a value at the time `from` and lose it at `to`. Either may be null. */
  bus(top, from, to, value) {
    const { slope, level } = DRAWING;
    const [left, right] = [this.x(from) ?? this.start, this.x(to) ?? this.end];
    const crossings = [from, to].filter((time) => time !== null).map((time) => this.x(time));
    for (const levels of [[top, top + level], [top + level, top]]) {
      const points = crossings.flatMap((x, place) =>
        [[x - slope, levels[place % 2]], [x + slope, levels[(place + 1) % 2]]]);
      this.path([[this.start, levels[0]], ...points, [this.end, levels[crossings.length % 2]]]);
    }
    const middle = top + level / 2;
    this.path([[left, middle], [left + slope, top], [right - slope, top], [right, middle],
      [right - slope, top + level], [left + slope, top + level]], 'valid', this.under);
    const clear = [left, ...this.cuts.filter((x) => x > left && x < right), right];
    const widths = clear.slice(1).map((x, place) => x - clear[place]);
    const widest = widths.indexOf(Math.max(...widths));
    this.label(clear[widest] + widths[widest] / 2, middle + 4, value);
  }

  guide(time, top, bottom) {
    this.path([[this.x(time), top], [this.x(time), bottom]], 'guide', this.under);
  }

  shade(from, to, tone) {
    const [left, right, bottom] = [this.x(from), this.x(to), this.height - 6];
    this.path([[left, 6], [right, 6], [right, bottom], [left, bottom]],
      `shortfall ${tone}`, this.under);
  }

  /** A dimension arrow between two times. A label that does not fit goes on the side `beside`. */
  span(from, to, y, text, style, beside = 'right') {
    const [left, right] = [this.x(from), this.x(to)].sort((a, b) => a - b);
    const group = svg('g', { class: `span ${style}` });
    const tip = right - left >= 18 ? 7 : -7;
    this.path([[left + Math.min(tip, 2), y], [right - Math.min(tip, 2), y]], '', group);
    for (const [x, length] of [[left, tip], [right, -tip]]) {
      this.path([[x, y], [x + length, y - 3], [x + length, y + 3]], 'tip', group);
    }
    const width = text.length * DRAWING.letter;
    const [start, end] = [{ 'text-anchor': 'start' }, { 'text-anchor': 'end' }];
    let place = { x: (left + right) / 2, y: y - 5, 'text-anchor': 'middle' };
    if (width + 6 > right - left && beside === 'right') {
      const room = right + width + 12 < DRAWING.width;
      place = room ? { x: right + 11, y: y + 4, ...start } : { x: left + 6, y: y - 6, ...start };
    } else if (width + 6 > right - left) {
      const room = left - width > 16;
      place = room ? { x: left - 11, y: y + 4, ...end } : { x: right - 6, y: y - 6, ...end };
    }
    group.append(svg('text', place, text));
    this.over.append(group);
  }
}
