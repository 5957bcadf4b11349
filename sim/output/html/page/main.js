// Ties the glass, the slider, the list and the findings to one selected line.

const report = JSON.parse(byId('data').textContent);
const slider = byId('slider');
const search = byId('search');
const list = new TransactionList((line) => page.select(line));
let page;

/** One run, or a comparison. */
class Page {
  constructor(view) {
    this.sides = view.sides.map((data) => new Side(data));
    this.paired = this.sides.length > 1;
    this.timeline =
      this.paired ? new PairTimeline(this.sides, view.pairs) : new RunTimeline(this.sides);
    this.leftOut = Math.max(...view.sides.map((side) => side.leftOut));
    // The end is a position of its own where the history stops short of it.
    this.lastLine = this.timeline.count - (this.leftOut > 0 ? 0 : 1);
    this.glasses = this.sides.map((side) =>
      new GlassFigure(side, this.paired ? side.data.label : side.data.module));
    this.showHistory();
    this.showDetails(view);
  }

  showHistory() {
    const { timeline } = this;
    byId('history').classList.toggle('paired', this.paired);
    byId('glasses').replaceChildren(...this.glasses.map((glass) => glass.element));
    byId('columns').replaceChildren(...timeline.columns.map((name) =>
      html('span', { class: name === 'time' ? name : '' }, name)));
    byId('problems-label').textContent = timeline.problemsLabel;
    byId('polls-filter').hidden =
      this.paired || !this.sides[0].texts.some((text) => text.access === 'status');
    slider.max = this.lastLine + 1;
  }

  showDetails(view) {
    const side = this.sides.at(-1);
    const perSide = (content) => view.sides.flatMap((data) =>
      this.paired ? [html('h3', {}, data.label), content(data)] : [content(data)]);
    const others = this.paired ? [] : side.data.otherScreens;
    byId('summary').textContent = (report.views.length > 1 ? `${view.title}. ` : '') + view.summary;
    byId('findings').replaceChildren(
      ...findingCards(side, view.findings, (finding) => this.jump(this.timeline.lineOf(finding))));
    byId('other-screens').hidden = others.length === 0;
    byId('other-screens').replaceChildren(...others.map(({ screen, caption }) =>
      new GlassFigure(side, caption).show(screen).element));
    byId('margins').replaceChildren(...perSide(marginTable));
    byId('notes').replaceChildren(...perSide(noteList));
  }

  isProblem(line) {
    return this.timeline.tone(line) !== 'pass';
  }

  filter() {
    const { timeline } = this;
    const found = search.value ? this.sides.map((side) => side.search(search.value)) : null;
    const [problemsOnly, withPolls] = [byId('problems').checked, byId('polls').checked];
    const lines = [];
    for (let line = 0; line < timeline.count; ++line) {
      if (problemsOnly && !this.isProblem(line)) continue;
      if (!withPolls && timeline.isPoll(line)) continue;
      if (!found || timeline.indices(line).some((index, side) => found[side][index])) {
        lines.push(line);
      }
    }
    list.show(timeline, lines);
    const cut =
      this.leftOut > 0 ? `; ${formatCount(this.leftOut)} later ones are not in this page` : '';
    byId('count').textContent =
      `${formatCount(lines.length)} of ${formatCount(timeline.count)} transactions${cut}`;
  }

  /** Line -1 is the start of the run. */
  select(line) {
    const { timeline } = this;
    const atEnd = line === this.lastLine;
    const listed = line >= 0 && line < timeline.count;
    const latest = atEnd ? [] : timeline.latest(line);
    this.glasses.forEach((glass, place) =>
      glass.show(atEnd ? glass.side.data.finalScreen : glass.side.screenAfter(latest[place])));
    const moment = [atEnd ? 'Final screen' : line < 0 && 'At the start',
      listed && timeline.describe(line)]
      .filter((part) => part).join(' · ');
    byId('moment').textContent = moment;
    slider.value = line + 1;
    slider.setAttribute('aria-valuetext', moment);
    const details = (index, place) => index < 0 ? []
      : transactionDetails(this.sides[place], index,
        this.paired ? ['Golden: ', 'New: '][place] : '');
    byId('selected').replaceChildren(...(listed ? timeline.indices(line).flatMap(details)
      : [html('p', { class: 'muted' }, 'Pick one in the list to see its pulses.')]));
    list.select(line);
  }

  /** Selects a line, lifting the filters if they hide it. */
  jump(line) {
    if (line >= 0 && !list.has(line)) {
      search.value = '';
      byId('problems').checked = false;
      byId('polls').checked ||= this.timeline.isPoll(line);
      this.filter();
    }
    this.select(line);
    list.box.focus();
  }

  /** Goes to the next problem (1) or the previous one (-1), round the ends. */
  seekProblem(direction) {
    const { count } = this.timeline;
    const from = direction > 0 ? Math.min(list.selected, count - 1) : Math.max(list.selected, 0);
    for (let step = 1; step <= count; ++step) {
      const line = (from + direction * step + count) % count;
      if (this.isProblem(line)) return this.jump(line);
    }
    return undefined;
  }
}

function openView(place) {
  document.querySelectorAll('#matrix tbody tr').forEach((row, other) =>
    row.setAttribute('aria-current', other === place));
  page = new Page(report.views[place]);
  page.filter();
  page.select(page.lastLine);
}

function pressInSearch(event) {
  if (event.key === 'ArrowDown') list.box.focus();
  if (event.key !== 'Enter' && event.key !== 'ArrowDown') return;
  event.preventDefault();
  const past = list.selected >= list.lines.at(-1);
  list.step(event.shiftKey ? -1 : past ? -Infinity : 1);
}

function pressAnywhere(event) {
  if (event.target === search || event.ctrlKey || event.metaKey || event.altKey) return;
  const action = {
    '/': () => search.focus(),
    n: () => page.seekProblem(1),
    p: () => page.seekProblem(-1),
  }[event.key];
  if (!action) return;
  event.preventDefault();
  action();
}

function setUpTheme() {
  const { dataset } = document.documentElement;
  const system = matchMedia('(prefers-color-scheme: dark)');
  const follow = () => (dataset.theme = system.matches ? 'dark' : 'light');
  follow();
  system.addEventListener('change', follow);
  byId('theme').addEventListener('click', () => {
    dataset.theme = dataset.theme === 'dark' ? 'light' : 'dark';
  });
}

function start() {
  setUpTheme();
  document.title = `${report.verdict.toUpperCase()}: ${report.title} · lcdsim`;
  byId('title').textContent = report.title;
  byId('verdict').textContent = report.verdict;
  byId('verdict').classList.add(report.verdict);
  document.querySelector('main').hidden = report.views.length === 0;
  if (report.views.length === 0) return;
  if (report.views.length > 1) {
    byId('runs').hidden = false;
    byId('matrix').append(marginMatrix(report.views, openView));
  }
  slider.addEventListener('input', () => page.select(Number(slider.value) - 1));
  for (const id of ['search', 'problems', 'polls']) {
    byId(id).addEventListener('input', () => page.filter());
  }
  search.addEventListener('keydown', pressInSearch);
  document.addEventListener('keydown', pressAnywhere);
  openView(report.views.findIndex((view) => view.verdict === report.verdict));
}

start();
