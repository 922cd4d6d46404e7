'use strict';
// Draws the search that the element #sketch describes; native/search/tree/sketch.hpp gives the format.
(() => {
  const STATES = ['open', 'failed', 'answer'];
  const MOTIVES = ['Decision', 'To improve', 'No-good', 'Kept'];
  const LEVEL_HEIGHT = 64;
  const MARGIN = 30;
  const CHARACTER_WIDTH = 6.6;
  const LONGEST_LABEL = 28;
  const NODES_UNFOLDED_AT_FIRST = 120;

  const byId = (id) => document.getElementById(id);
  const stages = JSON.parse(byId('stages').textContent);
  const sketch = JSON.parse(byId('sketch').textContent);
  const counted = (count, noun) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

  // The tree. Parents come before their children, so no pass needs recursion.

  const top = { id: -1, state: 'open', children: [], decisions: [], changes: [] };
  const nodes = sketch.nodes.map(([parent, stage, state, decisions, changes], id) => (
    { id, parent, stage: stages[stage], state: STATES[state], decisions, changes, children: [] }));
  for (const node of nodes) {
    node.parent = nodes[node.parent] ?? top;
    node.parent.children.push(node);
    node.beginsSearch = node.parent === top || node.parent.state === 'answer';
  }
  const root = top.children.length === 1 ? top.children[0] : top;
  root.parent = null;
  const upwards = [...nodes].reverse().concat(root === top ? [top] : []);
  for (const node of upwards) {
    if (node.state === 'answer' && node.children.length > 0) node.state = 'passed';
    node.size = node.children.reduce((sum, child) => sum + child.size, node === top ? 0 : 1);
    node.answers = node.children.reduce((sum, child) => sum + child.answers, node.state === 'answer' ? 1 : 0);
  }

  function pathTo(node) {
    const path = [];
    for (let at = node; at; at = at.parent) path.push(at);
    return path.reverse();
  }

  // Domains, as lists of [min, max] with BigInt or infinite ends.

  const parseBound = (text) => ({ inf: -Infinity, sup: Infinity }[text] ?? BigInt(text));
  const boundText = (bound) => (bound === Infinity ? 'sup' : bound === -Infinity ? 'inf' : String(bound));
  const parseDomain = (text) => text.split(',').map((range) => {
    const [min, max = min] = range.split('..');
    return [parseBound(min), parseBound(max)];
  });
  const domainText = (ranges) => ranges
    .map(([min, max]) => (min === max ? boundText(min) : `${boundText(min)}..${boundText(max)}`)).join(', ');

  // `after` is a subset of `before`.
  function removedValues(before, after) {
    const removed = [];
    for (const [min, max] of before) {
      let from = min;
      for (const [keptMin, keptMax] of after.filter(([low]) => min <= low && low <= max)) {
        if (from < keptMin) removed.push([from, keptMin - 1n]);
        from = keptMax === Infinity ? null : keptMax + 1n;
      }
      if (from !== null && from <= max) removed.push([from, max]);
    }
    return removed;
  }

  function domainsAt(node) {
    const domains = new Map();
    for (const at of pathTo(node)) {
      if (at.beginsSearch) domains.clear();
      for (const [position, text] of at.changes) domains.set(position, text);
    }
    return domains;
  }

  const nameAt = (node, position) => node.stage.names[position] ?? `X${position + 1}`;

  function decisionText(node, [position, , excluded, min, max]) {
    const name = nameAt(node, position);
    if (min === max) return `${name} ${excluded ? '\u2260' : '='} ${min}`;
    if (min === 'inf') return `${name} \u2264 ${max}`;
    return max === 'sup' ? `${name} \u2265 ${min}` : `${name} in ${min}..${max}`;
  }

  function edgeLabel(node) {
    if (!node.parent) return '';
    const [first] = node.decisions;
    const text = node.beginsSearch ? node.stage.title : first?.[1] === 0 ? decisionText(node, first) : 'restart';
    return text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}\u2026` : text;
  }

  // Drawing.

  function add(parent, tag, attributes = {}, text = '') {
    const drawn = tag === 'svg' || parent instanceof SVGElement;
    const element = drawn ? document.createElementNS('http://www.w3.org/2000/svg', tag) : document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.textContent = text;
    return parent.appendChild(element);
  }

  function addShape(parent, state, folded) {
    if (folded) return add(parent, 'path', { d: 'M0 -9 L13 13 H-13 Z' });
    if (state === 'open') return add(parent, 'circle', { r: 8 });
    return add(parent, 'path', { d: state === 'failed' ? 'M-7 -7 H7 V7 H-7 Z' : 'M0 -10 L10 0 L0 10 L-10 0 Z' });
  }

  const shownChildren = (node) => (node.folded ? [] : node.children);

  // Gives each subtree a strip as wide as its children's strips, or as its own label.
  function layOut() {
    const shown = [root];
    root.depth = 0;
    for (const node of shown) {
      for (const child of shownChildren(node)) shown.push(Object.assign(child, { depth: node.depth + 1 }));
    }
    const backwards = [...shown].reverse();
    for (const node of backwards) {
      node.inner = shownChildren(node).reduce((sum, child) => sum + child.width, 0);
      node.width = Math.max(node.inner, 40, edgeLabel(node).length * CHARACTER_WIDTH + 14);
    }
    root.left = MARGIN;
    for (const node of shown) {
      let left = node.left + (node.width - node.inner) / 2;
      for (const child of shownChildren(node)) {
        child.left = left;
        left += child.width;
      }
    }
    for (const node of backwards) {
      const children = shownChildren(node);
      node.x = children.length > 0 ? (children[0].x + children.at(-1).x) / 2 : node.left + node.width / 2;
      node.y = MARGIN + node.depth * LEVEL_HEIGHT;
    }
    return shown;
  }

  let selected = root;

  function draw() {
    const shown = layOut();
    const chosen = new Set(pathTo(selected));
    const canvas = byId('canvas');
    const { scrollLeft, scrollTop } = canvas;
    const [width, height] = [root.width + 2 * MARGIN, shown.at(-1).y + 1.5 * MARGIN];
    canvas.replaceChildren();
    const svg = add(canvas, 'svg', { width, height, viewBox: `0 0 ${width} ${height}` });
    const [edges, marks] = [add(svg, 'g'), add(svg, 'g')];
    for (const node of shown) {
      if (node.parent) {
        add(edges, 'path', {
          class: `edge${chosen.has(node) ? ' chosen' : ''}${node.beginsSearch ? ' between' : ''}`,
          d: `M${node.parent.x} ${node.parent.y} L${node.x} ${node.y - 34} V${node.y}`,
        });
        add(marks, 'text', { class: 'decision', x: node.x, y: node.y - 18 }, edgeLabel(node));
      }
      const state = !node.folded ? node.state : node.answers > 0 ? 'answer' : 'failed';
      const group = add(marks, 'g',
        { class: `node ${state}`, 'data-id': node.id, transform: `translate(${node.x} ${node.y})` });
      addShape(group, state, node.folded);
      if (node.folded) add(group, 'text', { y: 26 }, node.size);
    }
    add(marks, 'circle', { class: 'selection', cx: selected.x, cy: selected.y + (selected.folded ? 4 : 0), r: 15 });
    canvas.scrollTo(scrollLeft, scrollTop);
  }

  function describeDomains(details, node) {
    const domains = domainsAt(node);
    const before = node.beginsSearch ? new Map() : domainsAt(node.parent);
    const table = add(details, 'table');
    const head = add(table, 'tr');
    const failed = node.state === 'failed';
    const titles = failed ? ['Variable', 'Domain before'] : ['Variable', 'Domain', 'Removed'];
    for (const title of titles) add(head, 'th', {}, title);
    for (const [position, text] of domains) {
      const changed = before.has(position) && before.get(position) !== text;
      const row = add(table, 'tr', changed ? { class: 'changed' } : {});
      add(row, 'td', {}, nameAt(node, position));
      add(row, 'td', {}, domainText(parseDomain(text)));
      if (failed) continue;
      const cell = add(row, 'td');
      if (!changed) continue;
      add(cell, 'del', {}, domainText(removedValues(parseDomain(before.get(position)), parseDomain(text))));
    }
    const hidden = node.stage.count - domains.size + (domains.has(node.stage.count) ? 1 : 0);
    if (domains.size > 0 && hidden > 0) add(details, 'p', {}, `and ${counted(hidden, 'more variable')}`);
  }

  function describe(node) {
    const details = byId('details');
    details.replaceChildren();
    if (node === top) {
      add(details, 'h2', {}, 'Start');
      add(details, 'p', {}, top.children.length > 0 ? 'Each branch is one search.' : 'No search took place.');
      return;
    }
    const kind = { open: 'Node', failed: 'Failure', answer: 'Answer', passed: 'Answer, searched further' }[node.state];
    add(details, 'h2', {}, `${kind} \u00b7 ${node.stage.title}`);
    MOTIVES.forEach((motive, index) => {
      const texts = node.decisions.filter((decision) => decision[1] === index)
        .map((decision) => decisionText(node, decision));
      if (texts.length > 0) add(details, 'p', {}, `${motive}: ${texts.join(', ')}`);
    });
    const below = `Below: ${counted(node.size - 1, 'node')}, ${counted(node.answers, 'answer')}`;
    if (node.size > 1) add(details, 'p', {}, below);
    describeDomains(details, node);
  }

  // Commands.

  function select(node) {
    if (!node) return;
    selected = node;
    for (const ancestor of pathTo(node).slice(0, -1)) ancestor.folded = false;
    draw();
    describe(node);
    document.querySelector('.selection').scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  function foldWhere(test) {
    for (const node of nodes) node.folded = node !== root && node.children.length > 0 && test(node);
    select(pathTo(selected).find((node) => node.folded) ?? selected);
  }

  function toggle(node) {
    node.folded = !node.folded && node.children.length > 0;
    select(node);
  }

  function nextAnswer() {
    const answers = nodes.filter((node) => node.state === 'answer');
    select(answers.find((node) => node.id > selected.id) ?? answers[0]);
  }

  const sibling = (offset) => selected.parent?.children[selected.parent.children.indexOf(selected) + offset];
  const KEYS = {
    ArrowUp: () => select(selected.parent),
    ArrowDown: () => select(selected.children[0]),
    ArrowLeft: () => select(sibling(-1)),
    ArrowRight: () => select(sibling(1)),
    Enter: () => toggle(selected),
  };

  const isDeadEnd = (node) => node.children.length > 0 && node.answers === 0 && node.parent?.answers > 0;

  byId('fold').onclick = () => toggle(selected);
  byId('fold-failures').onclick = () => foldWhere(isDeadEnd);
  byId('unfold').onclick = () => foldWhere(() => false);
  byId('next-answer').onclick = nextAnswer;
  byId('fit').onclick = () => byId('canvas').classList.toggle('fitted');
  byId('canvas').onclick = (event) => {
    const id = event.target.closest('.node')?.dataset.id;
    if (id === undefined) return;
    const node = nodes[id] ?? top;
    if (node === selected) toggle(node); else select(node);
  };
  byId('canvas').onkeydown = (event) => {
    if (!KEYS[event.key]) return;
    event.preventDefault();
    KEYS[event.key]();
  };

  const legend = [['open', 'choice'], ['failed', 'failure'], ['answer', 'answer'], ['failed', 'folded', true]];
  if (nodes.some((node) => node.state === 'passed')) legend.splice(3, 0, ['passed', 'searched further']);
  for (const [state, text, folded] of legend) {
    const item = add(byId('legend'), 'span');
    addShape(add(item, 'svg', { class: state, width: 18, height: 18, viewBox: '-14 -14 28 28' }), state, folded);
    item.append(text);
  }

  const failures = nodes.filter((node) => node.state === 'failed').length;
  const counts = [counted(nodes.length, 'node'), counted(failures, 'failure'), counted(root.answers, 'answer')];
  const overflow = ` The page is full, and leaves out ${counted(sketch.omitted, 'later node')}.`;
  byId('status').textContent = `${counts.join(', ')}.${sketch.omitted > 0 ? overflow : ''}`;

  // A wide tree opens with its dead ends folded, and a large one with only its upper levels.
  layOut();
  const isWide = root.width > byId('canvas').clientWidth;
  const levels = [root];
  for (const node of levels) {
    const overflows = node.children.length > 0 && levels.length + node.children.length > NODES_UNFOLDED_AT_FIRST;
    node.folded = node !== root && (overflows || (isWide && isDeadEnd(node)));
    for (const child of shownChildren(node)) levels.push(child);
  }
  select(root);
  byId('canvas').scrollLeft = root.x - byId('canvas').clientWidth / 2;
})();
