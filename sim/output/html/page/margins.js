// The tables of margins: one run in full, and all runs side by side.

function table(headings, rows) {
  const heading = (text) => html('th', { scope: 'col' }, text);
  return html('table', {}, html('thead', {}, html('tr', {}, headings.map(heading))),
    html('tbody', {}, rows));
}

function slackCell({ slack, verdict }) {
  const text = slack === null ? '–' : (slack >= 0 ? '+' : '') + formatTime(slack, 6);
  return html('td', { class: `toned ${verdict}` }, text);
}

/** The worst value as a bar, with the limit in the middle. */
function gauge({ limit, worst, verdict }) {
  if (worst === null) return null;
  const share = clamp(limit > 0 ? (50 * worst) / limit : 100, 2, 100);
  return html('div', { class: `gauge ${verdict}` }, html('div', { style: `width:${share}%` }));
}

function marginTable(side) {
  const shown = side.margins.filter((margin) =>
    PULSE_RULES.includes(margin.rule) || margin.verdict !== 'not-checked');
  const headings = ['rule', '', 'limit', 'worst', 'margin', '', ''];
  return table(headings, shown.map((margin) => html('tr', {},
    html('th', { scope: 'row', class: 'rule' }, margin.rule),
    html('td', { class: 'words muted' }, margin.name),
    html('td', {}, formatTime(margin.limit)),
    html('td', {}, margin.worst === null ? '–' : formatTime(margin.worst)),
    slackCell(margin),
    html('td', {}, gauge(margin)),
    html('td', { class: 'muted' }, margin.outcome))));
}

/** A row for each run. `open` is called with the place of the one that the user picks. */
function marginMatrix(views, open) {
  return table(['run', 'verdict', ...PULSE_RULES, 'raised'], views.map((view, place) => {
    const button = html('button', { type: 'button' }, view.title);
    button.addEventListener('click', () => open(place));
    const raised = view.findings.filter((finding) => finding.severity !== 'note');
    return html('tr', {},
      html('th', { scope: 'row' }, button),
      html('td', { class: `toned ${view.verdict}` }, view.verdict),
      view.sides[0].margins.slice(0, PULSE_RULES.length).map(slackCell),
      html('td', { class: 'muted' },
        [...new Set(raised.map((finding) => finding.rule))].join(', ')));
  }));
}

function noteList(side) {
  return html('dl', {},
    side.notes.flatMap(([topic, text]) => [html('dt', {}, topic), html('dd', {}, text)]));
}
