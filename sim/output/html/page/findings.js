// The findings, each with its diagram, and with its consequences folded under it.

function whenText({ count, first, at, transfer }) {
  const place = `at ${formatTime(at)}${transfer ? `, on ${transfer}` : ''}`;
  if (count === 1) return place;
  const times = `${formatCount(count)} times`;
  return at === first ? `${times}, first ${place}`
    : `${times} from ${formatTime(first)}; shown ${place}`;
}

function sourceExcerpt({ place, label, before, marked, after }) {
  return html('div', { class: 'source' },
    html('p', {}, html('code', {}, place), ' ', html('span', { class: 'muted' }, label)),
    marked && html('pre', {}, before.trimStart(), html('mark', {}, marked), after));
}

function findingCard(side, finding, jump) {
  const button = html('button', { type: 'button', class: 'jump' }, 'Show in history');
  button.addEventListener('click', () => jump(finding));
  const status = finding.status ? ` (${finding.status})` : '';
  return html('article', { class: `finding ${finding.status ? 'note' : finding.severity}` },
    html('div', { class: 'head' },
      html('span', { class: 'badge' }, finding.severity + status),
      html('h3', { class: 'rule' }, finding.rule),
      html('span', { class: 'muted' }, whenText(finding)),
      side.indexAt(finding.at) >= 0 && button),
    html('p', { class: 'message' }, finding.message),
    finding.advice && html('p', { class: 'advice' }, finding.advice),
    (finding.source ?? []).map(sourceExcerpt),
    findingDiagram(side, finding));
}

function findingCards(side, findings, jump) {
  if (findings.length === 0) return [html('p', { class: 'pass toned' }, 'None.')];
  const families = [];
  for (const finding of findings) {
    if (finding.consequence && families.length > 0) families.at(-1).push(finding);
    else families.push([finding]);
  }
  return families.map(([root, ...effects]) => {
    const card = findingCard(side, root, jump);
    if (effects.length > 0) {
      const names = [...new Set(effects.map((effect) =>
        (effect.interval === 'golden' ? 'another screen' : effect.interval)))].join(', ');
      card.append(html('details', {}, html('summary', {}, `Leads to ${names}`),
        effects.map((effect) => findingCard(side, effect, jump))));
    }
    return card;
  });
}

/** The words, wait and pulses of one transaction. */
function transactionDetails(side, index, label) {
  const { hex, words } = side.text(index);
  const { waited, needed, pulses } = side.timing(index);
  const wait = waited === null ? ''
    : `, ${formatTime(waited)} after the last byte, which needs ${formatTime(needed)}`;
  return [
    html('h3', {}, `${label}${hex} ${words}`),
    html('p', { class: 'muted' }, `At ${formatTime(side.starts[index], 12)}${wait}`),
    ...pulses.map((pulse) => pulseDiagram(side, pulse, null)),
  ];
}
