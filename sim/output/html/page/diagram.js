// Timing diagrams in the manner of a datasheet, drawn from what was measured.
//
// A `focus` is the interval that a finding is about: {rule, measured, required, uncertainty, tone,
// against}, where `against` is the word for the value that it is held against.

const SETUP_RULES = ['tSP1', 'tSP2'];

function dataText({ high, unknown, floating }) {
  const nibble = (shift) => {
    if ((unknown >> shift) & 15) return 'X';
    return (floating >> shift) & 15 ? 'Z' : ((high >> shift) & 15).toString(16).toUpperCase();
  };
  return (floating & 15) === 15 ? `DB7..4 = ${nibble(4)}` : `0x${nibble(4)}${nibble(0)}`;
}

/** Where an interval of that length lies: [the edge that it is counted from, its other end]. */
function intervalEnds(pulse, rule, length) {
  const previousRise = pulse.rise - pulse.intervals.tc;
  const edge = { tc: previousRise, tPW: pulse.rise, tSP1: pulse.rise }[rule] ?? pulse.fall;
  return [edge, SETUP_RULES.includes(rule) ? edge - length : edge + length];
}

/** Two arrows from one edge, and a band over what lies between their ends. */
function drawFocus(drawing, focus, [edge, measured, required], top, y) {
  const beside = (end) => (end < edge || required < edge ? 'left' : 'right');
  const doubt = focus.uncertainty ? ` ± ${formatTime(focus.uncertainty, 3)}` : '';
  drawing.shade(measured, required, focus.tone);
  for (const time of [edge, measured, required]) drawing.guide(time, top, y + 32);
  drawing.span(edge, measured, y,
    `${focus.label ?? focus.rule} ${formatTime(focus.measured)}${doubt}`,
    `strong ${focus.tone}`, beside(measured));
  drawing.span(edge, required, y + 26, `${focus.against} ${formatTime(focus.required)}`,
    'strong pass', beside(required));
}

const focusTitle = (focus) =>
  `${focus.rule}: ${formatTime(focus.measured)}, ${focus.against} ${formatTime(focus.required)}`;

function intervalTone(side, rule, length) {
  const { limit } = side.data.margins.find((margin) => margin.rule === rule);
  if (length - side.data.samplePeriod >= limit) return 'note';
  return length + side.data.samplePeriod <= limit ? 'fail' : 'inconclusive';
}

function pulseDiagram(side, pulse, focus) {
  const lanes = { control: 14, enable: 78, data: 142 };
  const ends = {};
  for (const rule of PULSE_RULES) {
    const shown = pulse.intervals[rule] !== null && (rule !== 'tc' || focus?.rule === 'tc');
    ends[rule] = shown ? intervalEnds(pulse, rule, pulse.intervals[rule]) : [null, null];
  }
  const focusEnds = !focus ? [] : [...intervalEnds(pulse, focus.rule, focus.measured),
    intervalEnds(pulse, focus.rule, focus.required)[1]];
  const longest = 2 * Math.max(pulse.fall - pulse.rise, Math.min(focus?.required ?? 0, 2e6), 1);
  const drawing = new Drawing(focus ? 234 : 178, focus ? focusTitle(focus) : 'One pulse on E',
    [pulse.rise, pulse.fall, ...Object.values(ends).flat(), ...focusEnds], longest);

  const [rise, fall] = [drawing.x(pulse.rise), drawing.x(pulse.fall)];
  let lowFrom = drawing.start;
  if (ends.tc[0] !== null) {
    // Of the pulse before, only its rise is known here.
    const previous = drawing.x(ends.tc[0]);
    lowFrom = previous + (rise - previous) * 0.6;
    drawing.line(lanes.enable, [previous], drawing.start, '', previous + 12);
    drawing.line(lanes.enable, [previous, lowFrom - 8], previous - 3, 'unseen', lowFrom);
  }
  // Only the levels at the fall are known, and after a change while E is high these are not they.
  const control = pulse.intervals.tHD1 < 0 ? 'as E rose' : `RS=${pulse.rs} R/W=${pulse.rw}`;
  drawing.bus(lanes.control, ends.tSP1[1], ends.tHD1[1], control);
  drawing.line(lanes.enable, [rise, fall], lowFrom);
  drawing.bus(lanes.data, ends.tSP2[1], ends.tHD2[1],
    (pulse.rw ? 'read ' : '') + dataText(pulse.db));
  drawing.lane('RS, R/W', lanes.control);
  drawing.lane(pulse.controller ? 'E2' : 'E', lanes.enable);
  drawing.lane('DB', lanes.data);

  const arrows = { tSP1: [60, 25, 89], tHD1: [60, 25, 89], tPW: [95, 89, 99], tSP2: [124, 89, 153],
    tHD2: [124, 89, 153] };
  for (const [rule, [y, top, bottom]] of Object.entries(arrows)) {
    const [edge, end] = ends[rule];
    if (edge === null || rule === focus?.rule) continue;
    drawing.guide(edge, y < 89 ? y - 4 : top, y < 89 ? bottom : y + 4);
    drawing.guide(end, y < 89 ? top : y - 4, y < 89 ? y + 4 : bottom);
    const length = pulse.intervals[rule];
    drawing.span(edge, end, y, `${rule} ${formatTime(length, 5)}`, intervalTone(side, rule, length),
      SETUP_RULES.includes(rule) ? 'left' : 'right');
  }
  if (focus) drawFocus(drawing, focus, focusEnds, lanes.control, 190);
  return drawing.element;
}

/** The wait that ends at `at`, on an edge of `pulse`. */
function waitDiagram(pulse, at, focus, { previous, transfer }) {
  const lanes = { enable: 30, state: 72 };
  const start = at - focus.measured;
  const ready = start + focus.required;
  const drawing = new Drawing(166, focusTitle(focus), [start, ready, at, pulse.rise, pulse.fall],
    Math.max(focus.measured, focus.required, 1));
  const [left, rise, fall] = [start, pulse.rise, pulse.fall].map((time) => drawing.x(time));
  if (focus.rule === 'power-on') {
    drawing.line(lanes.enable, [rise, fall]);
  } else {
    drawing.line(lanes.enable, [left - Math.min(fall - rise, 40), left, rise, fall]);
  }
  drawing.lane(pulse.controller ? 'E2' : 'E', lanes.enable);
  drawing.line(lanes.state, [left, drawing.x(ready)]);
  drawing.lane({ wait: 'golden', busy: 'busy', 'slow-oscillator': 'busy' }[focus.rule] ?? 'wait',
    lanes.state);
  if (previous) drawing.label(drawing.start, 18, previous, 'start', 'faint');
  if (transfer) {
    const after = drawing.start + ((previous?.length ?? 0) + 3) * DRAWING.letter;
    const x = clamp(rise - 10, after, drawing.end - transfer.length * DRAWING.letter);
    drawing.label(x, 18, transfer, 'start', 'faint');
  }
  drawFocus(drawing, { ...focus, label: 'waited' }, [start, at, ready], lanes.enable, 122);
  return drawing.element;
}

/** A slow edge of E, between the two input levels. */
function edgeDiagram(focus) {
  const drawing = new Drawing(150, focusTitle(focus), [0, focus.measured, focus.required],
    Math.max(focus.measured, focus.required, 1));
  const [left, right] = [drawing.x(0), drawing.x(focus.measured)];
  const [from, to] = focus.rule === 'tr' ? [68, 26] : [26, 68];
  const overshoot = Math.sign(to - from) * 10;
  drawing.path([[drawing.start, from - overshoot], [left - 50, from - overshoot], [left, from],
    [right, to], [right + 50, to + overshoot], [drawing.end, to + overshoot]]);
  for (const [name, y] of [['VIH', 26], ['VIL', 68]]) {
    drawing.path([[drawing.start, y], [drawing.end, y]], 'guide unseen');
    drawing.label(10, y + 4, name, 'start');
  }
  drawFocus(drawing, focus, [0, focus.measured, focus.required], 16, 106);
  return drawing.element;
}

/** Read data that is taken before it is valid. */
function readDiagram(focus) {
  const lanes = { enable: 14, data: 60 };
  const drawing = new Drawing(156, focusTitle(focus),
    [0, focus.measured, focus.required], focus.required);
  drawing.line(lanes.enable, [drawing.x(0)]);
  drawing.bus(lanes.data, focus.required, null, 'valid');
  drawing.lane('E', lanes.enable);
  drawing.lane('DB', lanes.data);
  drawFocus(drawing, { ...focus, label: 'sampled after' },
    [0, focus.measured, focus.required], lanes.enable, 112);
  return drawing.element;
}

/** The diagram that suits a finding, or null if it is not about a pulse. */
function findingDiagram(side, finding) {
  const { interval: rule, measured, required, uncertainty } = finding;
  const compared = finding.rule === 'golden';
  const pulse = finding.pulse ? unpackPulse(finding.pulse) : compared && side.pulseAt(finding.at);
  if (measured === null || required === null) {
    return finding.pulse ? pulseDiagram(side, pulse, null) : null;
  }
  const edge = rule === 'tr' || rule === 'tf';
  const focus = { rule, measured, required, uncertainty, tone: finding.severity,
    against: compared ? 'golden' : edge ? 'allows' : 'needs' };
  if (edge) return edgeDiagram(focus);
  if (rule === 'tD') return readDiagram(focus);
  if (!pulse) return null;
  if (PULSE_RULES.includes(rule)) return pulseDiagram(side, pulse, focus);
  return waitDiagram(pulse, finding.at, focus, finding);
}
