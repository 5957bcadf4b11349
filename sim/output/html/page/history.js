// Unpacks one run's history. packed_history.h describes the tables.

const PULSE_RULES = ['tc', 'tPW', 'tSP1', 'tHD1', 'tSP2', 'tHD2'];
const LOOK_ROWS = 11;

const numberOrNull = (text) => (text === '' ? null : Number(text));

function unpackPulse(text, origin = 0) {
  const [rise, fall, access, controller, high, unknown, floating, ...lengths] =
    text.split(',').map(numberOrNull);
  return {
    rise: origin + rise,
    fall: origin + fall,
    rs: access & 1,
    rw: access >> 1,
    controller,
    db: { high, unknown, floating },
    intervals: Object.fromEntries(PULSE_RULES.map((rule, place) => [rule, lengths[place]])),
  };
}

/** One run, or one side of a comparison. */
class Side {
  constructor(data) {
    this.data = data;
    this.count = data.rows.length / 4;
    this.starts = new Float64Array(this.count);
    for (let index = 0, time = 0; index < this.count; ++index) {
      this.starts[index] = time += data.rows[4 * index];
    }
    this.texts = data.texts.map((text) => {
      const [hex, words, access, character] = text.split('\t');
      return { hex, words, access, character };
    });
    this.margins = data.timings.map((timing) => {
      const [verdict, text] = timing.split(';', 2);
      return { verdict, text };
    });
  }

  text(index) {
    return this.texts[this.data.rows[4 * index + 1]];
  }

  margin(index) {
    return this.margins[this.data.rows[4 * index + 2]];
  }

  timing(index) {
    const [, , waited, needed, ...pulses] =
      this.data.timings[this.data.rows[4 * index + 2]].split(';');
    return {
      waited: numberOrNull(waited),
      needed: Number(needed),
      pulses: pulses.map((pulse) => unpackPulse(pulse, this.starts[index])),
    };
  }

  /** The last transaction that starts by `time`, or -1. */
  indexAt(time) {
    return countWhile(this.count, (index) => this.starts[index] <= time) - 1;
  }

  pulseAt(rise) {
    const index = this.indexAt(rise);
    return index < 0 ? undefined : this.timing(index).pulses.find((pulse) => pulse.rise === rise);
  }

  screenAfter(index) {
    return index < 0 ? this.data.firstScreen : this.data.rows[4 * index + 3];
  }

  screen(id) {
    const [dotRows, on, ...lines] = this.data.screens[id].split(',').map(Number);
    const cell = (look) => ({
      unknown: look[0] === '?',
      dots: Array.from(look.slice(0, LOOK_ROWS), (letter) => letter.charCodeAt(0) - 65),
      text: look.slice(LOOK_ROWS),
    });
    const cells = (line) =>
      this.data.lines[line].split(',').map((look) => cell(this.data.looks[look]));
    return { dotRows, on: on === 1, rows: lines.map(cells) };
  }

  /** A flag for each transaction: its words hold every word of `query`, or it helps to write it. */
  search(query) {
    const wanted = query.toLowerCase();
    const found = new Uint8Array(this.count);
    const words = wanted.split(' ').filter((word) => word);
    const inTexts = words.map((word) =>
      this.texts.map((text) =>
        `${text.hex} ${text.words} ${text.access}`.toLowerCase().includes(word)));
    const inMargins = words.map((word) =>
      this.margins.map((margin) =>
        `${margin.text} ${margin.verdict}`.toLowerCase().startsWith(word)));
    const { rows } = this.data;
    for (let index = 0; index < this.count; ++index) {
      found[index] = words.every((_, word) =>
        inTexts[word][rows[4 * index + 1]] || inMargins[word][rows[4 * index + 2]]);
    }
    const { text, places } = this.written();
    for (let at = text.indexOf(wanted); wanted && at >= 0; at = text.indexOf(wanted, at + 1)) {
      for (let letter = 0; letter < wanted.length; ++letter) found[places[at + letter]] = 1;
    }
    return found;
  }

  /** All characters in the order of writing, and the transaction of each. */
  written() {
    if (!this.writing) {
      const places = [];
      const letters = [];
      for (let index = 0; index < this.count; ++index) {
        const { character } = this.text(index);
        if (!character) continue;
        places.push(index);
        letters.push(character.toLowerCase()[0]);
      }
      this.writing = { text: letters.join(''), places };
    }
    return this.writing;
  }
}
