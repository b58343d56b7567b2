// Draws the Page record that is embedded as JSON. Strings only ever become text nodes or canvas text.
'use strict';
(() => {
  // Okabe and Ito's palette, which readers with any common colour blindness can tell apart.
  const PALETTE = ['#000000', '#0072b2', '#e69f00', '#009e73', '#d55e00', '#cc79a7', '#56b4e9', '#7f7f7f'];
  const page = JSON.parse(document.getElementById('page').textContent);
  const view = { time: page.times.at(-1), variable: page.variables[0], hidden: new Set(page.hidden), methods: page.methods.length };
  Object.assign(view, { oneScale: true, cut: { along: null, pixels: maps.middle } });
  let charts = [];
  let requests = 0;

  function add(parent, tag, text, className) {
    const element = parent.appendChild(document.createElement(tag));
    if (text) element.textContent = text;
    if (className) element.className = className;
    return element;
  }

  function number(value, digits) {
    const size = Math.abs(value);
    const rounded = Number(value.toPrecision(digits));
    return size !== 0 && (size < 1e-3 || size >= 1e7) ? rounded.toExponential().replace('e+', 'e') : String(rounded);
  }

  // A round number just beyond the data, so that cell centres from -0.995 to 0.995 give an axis from -1 to 1.
  function outwards(data, round, end) {
    const step = 10 ** Math.floor(Math.log10((data.max - data.min) / 4));
    return step > 0 ? Number((round(end / step) * step).toPrecision(14)) : null;
  }

  function axis(spec, horizontal) {
    const common = {
      name: spec.label, nameLocation: 'middle', nameGap: horizontal ? 26 : 56,
      nameTextStyle: { color: '#222', fontSize: 13 },
      axisLine: { show: true, onZero: false }, splitLine: { lineStyle: { color: '#eee' } },
    };
    if (spec.categories.length) return { ...common, type: 'category', data: spec.categories, axisTick: { alignWithLabel: true } };
    const axisLabel = { formatter: (value) => number(value, spec.logarithmic ? 2 : 10), hideOverlap: true };
    const fixed = spec.range.length ? { min: spec.range[0], max: spec.range[1] } : {};
    const ends = horizontal ? { min: (data) => outwards(data, Math.floor, data.min), max: (data) => outwards(data, Math.ceil, data.max) } : fixed;
    return { ...common, ...ends, type: spec.logarithmic ? 'log' : 'value', scale: true, axisLabel };
  }

  function series(spec) {
    const color = PALETTE[spec.colour % PALETTE.length];
    const data = spec.x.map((x, i) => [x, typeof spec.y[i] === 'number' ? spec.y[i] : '-']);
    if (spec.style === 'BARS') return { name: spec.name, type: 'bar', color, data, barMaxWidth: 40 };
    const marked = spec.style.startsWith('MARKED') || spec.style === 'POINTS';
    const line = {
      name: spec.name, type: 'line', color, data, showSymbol: marked, symbolSize: 8,
      symbol: marked ? ['circle', 'rect', 'triangle', 'diamond'][spec.colour % 4] : 'none',
      lineStyle: { width: { THIN: 1, DASHED: 1.5, POINTS: 0 }[spec.style] ?? 2, type: spec.style.endsWith('DASHED') ? [5, 4] : 'solid' },
      // Without a zlevel, ECharts warns whenever the pointer rests on a line.
      emphasis: { disabled: true }, zlevel: 0,
    };
    if (spec.style !== 'BAND') return line;
    // The outline is closed, so the area between it and the axis is just the band.
    const grey = spec.colour === 0;
    return {
      ...line, z: 1, tooltip: { show: false }, color: grey ? '#999999' : color,
      areaStyle: { opacity: grey ? 0.3 : 0.16, origin: 'start' }, lineStyle: { width: 1, opacity: 0.7, type: grey ? [5, 4] : 'solid' },
    };
  }

  function legendEntry({ name, style }) {
    if (style === 'BAND') return { name, icon: 'rect', itemStyle: { opacity: 0.4 } };
    if (style === 'POINTS') return { name, lineStyle: { opacity: 0 } };
    return style === 'BARS' || style.startsWith('MARKED') ? name : { name, itemStyle: { opacity: 0 } };
  }

  function draw(element, figure, shown) {
    const chart = echarts.init(element);
    const names = [...new Map(shown.map((one) => [one.name, one])).values()];
    const legendRows = Math.ceil(names.reduce((width, one) => width + 46 + 6.6 * one.name.length, 0) / (element.clientWidth - 30));
    const bars = shown.some((one) => one.style === 'BARS');
    const [startValue, endValue] = figure.x.range;
    const zooms = !figure.x.categories.length;
    chart.setOption({
      animation: false, backgroundColor: '#fff', aria: { enabled: false },
      title: { text: figure.title, textStyle: { fontSize: 15, color: '#1a1a1a', width: element.clientWidth - 90, overflow: 'truncate' } },
      grid: { left: 74, right: 18, top: 38, bottom: 50 + 23 * legendRows },
      legend: { bottom: 0, data: names.map(legendEntry) },
      tooltip: { trigger: 'axis', renderMode: 'richText', confine: true, valueFormatter: (value) => (typeof value === 'number' ? number(value, 6) : '') },
      toolbox: {
        feature: {
          dataZoom: { show: zooms, filterMode: 'none', title: { zoom: 'Zoom', back: 'Zoom out' } },
          saveAsImage: { pixelRatio: 2, name: figure.title.replace(/[^\w.=-]+/g, '-'), title: 'Save' },
        },
      },
      dataZoom: zooms ? [{ type: 'inside', disabled: true, filterMode: 'none', startValue, endValue }] : [],
      xAxis: axis(figure.x, true),
      yAxis: { ...axis(figure.y, false), scale: !bars },
      series: shown.map(series),
    });
    if (zooms) {
      chart.dispatchAction({ type: 'takeGlobalCursor', key: 'dataZoomSelect', dataZoomSelectActive: true });
      chart.getZr().on('dblclick', () => chart.dispatchAction({ type: 'dataZoom', start: 0, end: 100 }));
    }
    return chart;
  }

  function addPlot(holder, className, description) {
    const element = add(holder, 'div', '', className);
    element.setAttribute('role', 'img');
    element.setAttribute('aria-label', description);
    return element;
  }

  function moveCut(pixels) {
    view.cut.pixels = pixels;
    drawPlots();
  }

  // Makes room for one part's maps and figures, and returns what draws each of them.
  function layOut(part, section, sheets) {
    const own = sheets.filter(({ label }) => label.heading === part.heading);
    const cut = own.some(({ label }) => label.statistic === 'mean') ? [maps.cutFigure(sheets, view, number)] : [];
    const figures = part.figures
      .filter((figure) => ['', view.time].includes(figure.time) && ['', view.variable].includes(figure.variable))
      .concat(cut)
      .map((figure) => [figure, figure.series.filter((one) => !view.hidden.has(one.method))])
      .filter(([, shown]) => shown.length);
    const [atlas, plots] = ['.maps', '.plots'].map((name) => section.querySelector(name));
    [atlas, plots].forEach((holder) => holder.replaceChildren());
    atlas.className = `maps${maps.isWide ? ' wide' : ''}${own.length % 3 ? ' pairs' : ''}`;
    plots.classList.toggle('pairs', figures.length % 3 !== 0);
    return [
      ...own.map((sheet) => {
        const element = addPlot(atlas, 'map', `Map: ${sheet.label.title}`);
        return () => maps.draw(element, sheet, view, number, moveCut);
      }),
      ...figures.map(([figure, shown]) => {
        const element = addPlot(plots, figure.wide ? 'plot wide' : 'plot', `${figure.title}: ${figure.y.label} against ${figure.x.label}`);
        return () => draw(element, figure, shown);
      }),
    ];
  }

  async function drawPlots() {
    const own = ++requests;
    const sheets = maps.sheets.filter(({ label }) => (!label.time || (label.time === view.time && label.variable === view.variable)) && !view.hidden.has(label.method));
    if (sheets.length) await Promise.all(sheets.map(maps.decode));
    if (own !== requests) return;
    if (sheets.length && view.cut.along === null) {
      view.cut.along = document.getElementById('cut').selectedIndex = maps.livelierAxis(sheets.find(({ label }) => label.time) ?? sheets[0], view.cut.pixels);
    }
    // The page is shorter for a moment, which would move it.
    const { scrollX, scrollY } = window;
    charts.forEach((chart) => chart.dispose());
    const pending = page.parts.flatMap((part, index) => layOut(part, document.getElementById(`part-${index}`), sheets));
    // Only now is every plot's width known.
    charts = pending.map((drawing) => drawing());
    window.scrollTo(scrollX, scrollY);
  }

  function addMapControls(controls) {
    if (page.times.length > 1) {
      const label = add(controls, 'label', 'time ');
      const last = page.times.length - 1;
      const slider = Object.assign(add(label, 'input'), { id: 'time', type: 'range', min: 0, max: last, value: last });
      const shown = add(label, 'output', view.time);
      slider.oninput = () => {
        view.time = shown.textContent = page.times[slider.value];
        drawPlots();
      };
      const fixed = add(controls, 'label');
      const box = Object.assign(add(fixed, 'input'), { id: 'one-scale', type: 'checkbox', checked: view.oneScale });
      fixed.append(' same colours at all times');
      box.onchange = () => {
        view.oneScale = box.checked;
        drawPlots();
      };
    }
    const select = Object.assign(add(add(controls, 'label', 'cut along '), 'select'), { id: 'cut' });
    ['x', 'y'].forEach((axis) => add(select, 'option', axis));
    select.onchange = () => {
      view.cut.along = select.selectedIndex;
      drawPlots();
    };
    document.querySelector('footer').prepend('Click a map to move the cut there. ');
  }

  function addChooser(controls, name, values) {
    if (values.length < 2) return;
    const select = add(add(controls, 'label', `${name} `), 'select');
    select.id = name;
    values.forEach((value) => add(select, 'option', value));
    select.value = view[name];
    select.onchange = () => {
      view[name] = select.value;
      drawPlots();
    };
  }

  function addSwitch(controls, method) {
    const label = add(controls, 'label');
    const box = Object.assign(add(label, 'input'), { type: 'checkbox', value: method, checked: !view.hidden.has(method) });
    label.append(` ${method}`);
    box.onchange = () => {
      view.hidden[box.checked ? 'delete' : 'add'](method);
      drawPlots();
    };
  }

  function addPart(part, index) {
    const section = add(document.querySelector('main'), 'section');
    section.id = `part-${index}`;
    add(document.querySelector('nav'), 'a', part.heading).href = `#${section.id}`;
    add(section, 'h2', part.heading);
    part.warnings.forEach((text) => add(section, 'p', text, 'warning'));
    part.paragraphs.forEach((text) => add(section, 'p', text));
    add(section, 'div', '', 'maps');
    add(section, 'div', '', 'plots');
    part.tables.forEach((spec) => {
      const table = add(add(section, 'div', '', 'table'), 'table');
      [spec.header, ...spec.rows].forEach((cells, line) => {
        const row = add(table, 'tr');
        cells.forEach((cell) => add(row, line === 0 ? 'th' : 'td', cell));
      });
    });
    if (part.listing) add(section, 'pre', part.listing);
  }

  document.title = page.title;
  document.querySelector('h1').textContent = page.title;
  document.getElementById('subtitle').textContent = page.subtitle;
  const controls = document.getElementById('controls');
  page.methods.forEach((method) => addSwitch(controls, method));
  if (maps.sheets.length) addMapControls(controls);
  else addChooser(controls, 'time', page.times);
  addChooser(controls, 'variable', page.variables);
  page.parts.forEach(addPart);
  drawPlots();
  window.addEventListener('resize', () => (maps.sheets.length ? drawPlots() : charts.forEach((chart) => chart.resize())));
})();
