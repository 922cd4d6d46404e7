// Redraws a performance profile when a control changes. The sums are those of curves.pl, chart.pl, summary.pl
// and ../chart. Names reach the document only as text nodes.
(() => {
  'use strict';
  const form = document.getElementById('controls');
  const {metric, instances, solvers, style} = JSON.parse(form.dataset.input);
  const inputs = (name) => [...form.querySelectorAll(`input[name=${name}]`)];
  const least = (numbers) => numbers.reduce((a, b) => Math.min(a, b), Infinity);
  const greatest = (numbers) => numbers.reduce((a, b) => Math.max(a, b), -Infinity);
  const atMost = (value, limit) => value * (1 - 1e-12) <= limit;
  const span = (first, last) => Array.from({length: last - first + 1}, (_, index) => first + index);

  function readControls() {
    const number = (name) => {
      const value = inputs(name)[0].valueAsNumber;
      return value >= 0 && value <= 1e100 ? value : undefined;
    };
    const percents = inputs('reduction').map((slider) => slider.valueAsNumber);
    const tauMin = number('tau_min');
    const tauMax = number('tau_max');
    const ordered = tauMax === undefined || !atMost(tauMax, Math.max(tauMin ?? 0, 1e-100));
    inputs('tau_max')[0].setCustomValidity(ordered ? '' : 'The range must end after it starts.');
    return {
      isBaseline: inputs('baseline').map((box) => box.checked),
      isWanted: inputs('label').map((box) => box.checked),
      percents: solvers.map((solver) => percents.splice(0, solver.components.length)),
      minBaseline: number('min_baseline') ?? 0,
      unsolved: number('unsolved') ?? Infinity,
      log: inputs('log')[0].checked,
      tauMin,
      tauMax: ordered ? tauMax : undefined,
    };
  }

  function total(components, percents, instance, unsolved) {
    let measured = 0;
    let reduced = 0;
    for (const [index, values] of components.entries()) {
      if (values[instance] === null) return {measured: Infinity, reduced: Infinity};
      measured += values[instance];
      reduced += ((100 - percents[index]) / 100) * values[instance];
    }
    return {measured, reduced: atMost(measured, unsolved) ? reduced : Infinity};
  }

  function ratio(value, best) {
    if (value === Infinity) return Infinity;
    return value === best ? 1 : value / best;
  }

  function curvesFor(controls) {
    const curves = solvers.map(({name}, index) =>
      ({name, isBaseline: controls.isBaseline[index], solved: 0, ratios: []}));
    for (const [instance, labels] of instances.entries()) {
      if (!labels.every((label) => controls.isWanted[label])) continue;
      const totals = solvers.map((solver, index) =>
        total(solver.components, controls.percents[index], instance, controls.unsolved));
      const baselines = totals.filter((_, index) => controls.isBaseline[index]);
      if (!baselines.every(({measured}) => atMost(controls.minBaseline, measured))) continue;
      const best = least(baselines.map(({reduced}) => reduced));
      for (const [index, {reduced}] of totals.entries()) {
        curves[index].ratios.push(ratio(reduced, best));
        if (reduced < Infinity) curves[index].solved += 1;
      }
    }
    return curves;
  }

  function tauAxis(taus, {log, tauMin, tauMax}) {
    if (log) {
      const positive = taus.filter((tau) => tau > 0);
      const low = tauMin >= 1e-100 ? tauMin : Math.min(Math.min(0.5, least(positive)) / 1.05, (tauMax ?? 2) / 2);
      const high = tauMax ?? Math.max(Math.max(2, greatest(positive)) * 1.05, 2 * low);
      return [{log, low, high, from: 0, to: 1}];
    }
    const low = tauMin ?? 0;
    const high = tauMax ?? Math.max(2, 2 * low);
    const largest = greatest(taus);
    if (largest <= high) return [{low, high, from: 0, to: 1}];
    return [{low, high, from: 0, to: 0.75}, {low: high, high: largest, from: 0.75, to: 1}];
  }

  function axisPlace(axis, tau) {
    const part = axis.find(({high}) => tau <= high);
    if (!part) return undefined;
    const {log, low, high, from, to} = part;
    if (tau <= low) return from;
    return from + (to - from) * (log ? Math.log(tau / low) / Math.log(high / low) : (tau - low) / (high - low));
  }

  function roundTicks({log, low, high}) {
    const decades = log ? Math.log10(high / low) : 0;
    if (decades >= 1) {
      return span(Math.floor(Math.log10(low)), Math.ceil(Math.log10(high)))
        .filter((power) => power % Math.ceil(decades / 10) === 0)
        .flatMap((power) => (decades > 4 ? [1] : [1, 2, 5]).map((digit) => digit * 10 ** power))
        .filter((tau) => tau >= low && tau <= high);
    }
    const rough = (high - low) / 10;
    const unit = 10 ** Math.floor(Math.log10(rough));
    const step = unit * [1, 2, 5, 10].find((digit) => digit * unit >= rough * 0.999);
    return span(Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9))
      .map((index) => Math.min(high, index * step));
  }

  function shortNumber(number) {
    const rounded = Number(number.toPrecision(4));
    return rounded >= 1e4 || (rounded > 0 && rounded < 1e-4) ? rounded.toExponential() : String(rounded);
  }

  function svg(name, attributes, ...children) {
    const element = document.createElementNS('http://www.w3.org/2000/svg', name);
    for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
    element.append(...children);
    return element;
  }

  const {width, left, right, top, bottom, legend, row, colours, dashes} = style;
  const tenths = (exact) => Math.round(exact * 10) / 10;
  const x = (place) => tenths(left + place * (right - left));
  const y = (share) => tenths(bottom - share * (bottom - top));
  const line = (x1, y1, x2, y2, stroke) => svg('line', {x1, y1, x2, y2, ...stroke});

  function frame(axis, count) {
    const grid = {stroke: '#d5dae2'};
    const centred = {'text-anchor': 'middle'};
    const [, ...longView] = axis;
    const ticks = [...roundTicks(axis[0]), ...longView.flatMap(({low, high}) => [(low + high) / 2, high])];
    const parity = axisPlace(axis, 1);
    return [
      svg('title', {}, `Performance profile of ${metric}`),
      svg('rect', {width: '100%', height: '100%', fill: 'white'}),
      ...longView.map(({from}) =>
        svg('rect', {x: x(from), y: top, width: right - x(from), height: bottom - top, fill: '#f2f4f8'})),
      ...ticks.flatMap((tau) => {
        const at = x(axisPlace(axis, tau));
        const label = svg('text', {class: 'tick', x: at, y: bottom + 18, ...centred}, shortNumber(tau));
        return [line(at, top, at, bottom, grid), label];
      }),
      ...span(0, 5).flatMap((fifths) => [
        line(left, y(fifths / 5), right, y(fifths / 5), grid),
        svg('text', {x: left - 8, y: y(fifths / 5), dy: 4, 'text-anchor': 'end'}, shortNumber(fifths / 5)),
      ]),
      ...(parity > 0 ? [line(x(parity), top, x(parity), bottom, {stroke: '#4d596b'})] : []),
      svg('text', {x: x(0.5), y: bottom + 40, ...centred}, `τ: ${metric} over that of the best baseline`),
      svg('text', {transform: `translate(18 ${y(0.5)}) rotate(-90)`, ...centred},
        `share of the ${count} instances within τ`),
    ];
  }

  function path(axis, ratios) {
    const corners = new Map();
    for (const [index, tau] of [...ratios].sort((a, b) => a - b).entries()) {
      const place = axisPlace(axis, tau);
      if (place !== undefined) corners.set(x(place), y((index + 1) / ratios.length));
    }
    return `M${left} ${bottom}${[...corners].map(([across, up]) => `H${across}V${up}`).join('')}H${right}`;
  }

  function chart(curves, controls) {
    const axis = tauAxis(curves.flatMap(({ratios}) => ratios.filter(Number.isFinite)), controls);
    const height = legend + curves.length * row;
    const drawn = curves.flatMap(({name, isBaseline, ratios}, index) => {
      const stroke = {
        stroke: colours[index % colours.length], 'stroke-dasharray': dashes[index % dashes.length], 'stroke-width': 2,
      };
      const level = legend + index * row;
      return [
        svg('path', {d: path(axis, ratios), fill: 'none', ...stroke}),
        line(left, level, left + 36, level, stroke),
        svg('text', {class: 'legend', x: left + 36, y: level, dx: 8, dy: 4}, isBaseline ? `${name} (baseline)` : name),
      ];
    });
    const attributes = {
      viewBox: `0 0 ${width} ${height}`, width, height, role: 'img', 'font-family': 'sans-serif', 'font-size': 13,
    };
    return svg('svg', attributes, ...frame(axis, curves[0].ratios.length), ...drawn);
  }

  function summaryRow({name, solved, ratios}) {
    const share = (tau) => ratios.filter((each) => atMost(each, tau)).length / Math.max(1, ratios.length);
    const logarithms = ratios.map(Math.log).filter(Number.isFinite);
    const mean = Math.exp(logarithms.reduce((a, b) => a + b, 0) / logarithms.length);
    const worst = greatest(ratios);
    const text = (number) => (Number.isFinite(number) ? shortNumber(number) : number > 0 ? 'inf' : '-');
    const tableRow = document.createElement('tr');
    for (const cell of [name, solved, ...[0.5, 1, 2].map((tau) => share(tau).toFixed(2)), text(mean), text(worst)]) {
      tableRow.insertCell().textContent = cell;
    }
    return tableRow;
  }

  function redraw() {
    const controls = readControls();
    const curves = curvesFor(controls);
    const onlyOne = controls.isBaseline.filter(Boolean).length === 1;
    for (const box of inputs('baseline')) box.disabled = onlyOne && box.checked;
    for (const slider of inputs('reduction')) slider.nextElementSibling.value = `${tenths(slider.valueAsNumber)}%`;
    document.getElementById('chart').replaceChildren(chart(curves, controls));
    document.getElementById('summary').replaceChildren(...curves.map(summaryRow));
    document.getElementById('kept').textContent = `${curves[0].ratios.length} of ${instances.length} instances`;
  }

  function offer(id, type, wrap) {
    const link = document.getElementById(id);
    link.addEventListener('click', () => {
      const picture = new XMLSerializer().serializeToString(document.querySelector('#chart svg'));
      link.href = `data:${type};charset=utf-8,${encodeURIComponent(wrap(picture))}`;
    });
  }

  offer('export-svg', 'image/svg+xml', (picture) => `${picture}\n`);
  offer('export-page', 'text/html', (picture) =>
    `<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8"><title>Performance profile</title>\n${picture}\n</html>\n`);
  form.addEventListener('input', redraw);
  form.addEventListener('submit', (event) => event.preventDefault());
  redraw();
})();
