// The lines of the list: a run's transactions, or the aligned pairs of a comparison.

class RunTimeline {
  constructor([side]) {
    this.side = side;
    this.count = side.count;
    this.columns = ['time', 'data', 'transaction', 'tightest margin'];
    this.problemsLabel = 'Problems only';
  }

  /** For each side, the line's own transaction or -1. */
  indices(line) {
    return [line];
  }

  /** For each side, the latest transaction up to the line, or -1. */
  latest(line) {
    return [line];
  }

  tone(line) {
    return this.side.margin(line).verdict;
  }

  isPoll(line) {
    return this.side.text(line).access === 'status';
  }

  cells(line) {
    const { hex, words } = this.side.text(line);
    const { verdict, text } = this.side.margin(line);
    return [
      html('span', { class: 'time' }, formatInstant(this.side.starts[line])),
      html('span', { class: 'muted' }, hex),
      html('span', { title: words }, words),
      html('span', { class: verdict === 'pass' ? 'muted' : 'toned' }, text),
    ];
  }

  describe(line) {
    return `${formatInstant(this.side.starts[line])}: ${this.side.text(line).words}`;
  }

  lineOf(finding) {
    return this.side.indexAt(finding.pulse ? unpackPulse(finding.pulse).rise : finding.at);
  }
}

class PairTimeline {
  constructor(sides, pairs) {
    this.sides = sides;
    this.pairs = pairs;
    this.count = pairs.length / 3;
    this.columns = ['', 'time', 'golden', 'new'];
    this.problemsLabel = 'Differences only';
    this.reached = sides.map((_, side) => {
      const reached = new Int32Array(this.count);
      for (let line = 0, index = -1; line < this.count; ++line) {
        reached[line] = index = Math.max(index, pairs[3 * line + side]);
      }
      return reached;
    });
  }

  indices(line) {
    return this.pairs.slice(3 * line, 3 * line + 2);
  }

  latest(line) {
    return this.reached.map((reached) => (line < 0 ? -1 : reached[line]));
  }

  tone(line) {
    return ['pass', 'inconclusive', 'fail'][this.pairs[3 * line + 2]];
  }

  isPoll() {
    return false;
  }

  words(line) {
    return this.indices(line).map((index, side) => {
      const text = index < 0 ? null : this.sides[side].text(index);
      return text ? `${text.hex} ${text.words}` : '';
    });
  }

  cells(line) {
    const [golden, fresh] = this.indices(line);
    const tone = this.tone(line);
    const unpaired = golden < 0 ? '+' : fresh < 0 ? '−' : '!';
    const mark = { pass: '', inconclusive: '~', fail: unpaired }[tone];
    return [
      html('span', { class: 'toned' }, mark),
      html('span', { class: 'time' }, fresh < 0 ? '' : formatInstant(this.sides[1].starts[fresh])),
      ...this.words(line).map((words) =>
        html('span', { class: tone === 'fail' ? 'toned' : '', title: words }, words)),
    ];
  }

  describe(line) {
    const [golden, fresh] = this.words(line);
    if (golden !== fresh) {
      return `${golden || 'nothing'} in the golden, ${fresh || 'nothing'} in the new`;
    }
    return this.tone(line) === 'pass' ? fresh : `${fresh}, with other timing`;
  }

  lineOf(finding) {
    const side = finding.interval === 'missing' ? 0 : 1;
    const index = this.sides[side].indexAt(side === 0 ? finding.goldenAt : finding.at);
    const line = countWhile(this.count, (place) => this.reached[side][place] < index);
    return Math.min(line, this.count - 1);
  }
}
