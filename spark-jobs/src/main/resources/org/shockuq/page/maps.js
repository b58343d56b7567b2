// Draws the maps of the Atlas record that is embedded as JSON, and makes the figures of cuts through them.
'use strict';
const maps = (() => {
  const atlas = JSON.parse(document.getElementById('atlas').textContent);
  const [left, right, bottom, top] = atlas.extent;
  const AXES = [{ name: 'x', from: left, to: right, pixels: atlas.columns }, { name: 'y', from: bottom, to: top, pixels: atlas.rows }];

  // Viridis and inferno (Smith and van der Walt) and Brewer's blues and red-blue: lightness follows the value.
  const COLOURS = {
    VALUE: ['#440154', '#472d7b', '#3b528b', '#2c728e', '#21918c', '#28ae80', '#5ec962', '#addc30', '#fde725'],
    DEVIATION: ['#000004', '#210c4a', '#57106e', '#8a226a', '#bc3754', '#e45a31', '#f98e09', '#f9cb35', '#fcffa4'],
    CHANCE: ['#f7fbff', '#deebf7', '#c6dbef', '#9ecae1', '#6baed6', '#4292c6', '#2171b5', '#08519c', '#08306b'],
    SIGNED: ['#2166ac', '#4393c3', '#92c5de', '#d1e5f0', '#f7f7f7', '#fddbc7', '#f4a582', '#d6604d', '#b2182b'],
  };
  // A northing has seven digits, and each takes about 7 pixels.
  const LABELS = Math.max(42, 14 + 7 * String(Math.round(Math.max(Math.abs(bottom), Math.abs(top)))).length);
  const MARGIN = { left: LABELS + 16, right: 84, top: 38, bottom: 44 };
  const TALLEST = 520;
  const NO_VALUE = 4096;
  const GREY = 0xffdddddd;
  const decoded = new Map();

  async function decode(sheet) {
    if (decoded.has(sheet)) return;
    const packed = Uint8Array.from(atob(sheet.pixels), (character) => character.charCodeAt(0));
    const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate'));
    const planes = new Uint8Array(await new Response(stream).arrayBuffer());
    const levels = new Uint16Array(planes.length / 2);
    for (let pixel = 0, level = 0; pixel < levels.length; pixel++) {
      const change = planes[pixel] | (planes[levels.length + pixel] << 8);
      level += (change >> 1) ^ -(change & 1);
      levels[pixel] = level;
    }
    decoded.set(sheet, levels);
  }

  const valueOf = (sheet, level) => (level === NO_VALUE ? NaN : sheet.least + sheet.step * level);
  const valueAt = (sheet, column, row) => valueOf(sheet, decoded.get(sheet)[row * atlas.columns + column]);
  const centre = (axis, pixel) => axis.from + ((pixel + 0.5) / axis.pixels) * (axis.to - axis.from);
  const pixelAt = (axis, place) => Math.max(0, Math.min(axis.pixels - 1, Math.floor(((place - axis.from) / (axis.to - axis.from)) * axis.pixels)));

  // One range for all the maps that can be compared. A variable with both signs is white at 0.
  function scaleOf({ label }, view) {
    if (label.scale === 'CHANCE') return { min: 0, max: 1, colours: COLOURS.CHANCE };
    const alike = atlas.sheets.filter((other) => other.label.scale === label.scale && other.label.variable === label.variable
      && (view.oneScale || other.label.time === label.time) && !view.hidden.has(other.label.method));
    const min = Math.min(...alike.map((sheet) => sheet.least));
    const max = Math.max(...alike.map((sheet) => sheet.greatest));
    if (label.scale !== 'VALUE') return { min: 0, max: max || 1, colours: COLOURS.DEVIATION };
    const size = Math.max(-min, max);
    if (Math.min(-min, max) > 0.1 * size) return { min: -size, max: size, colours: COLOURS.SIGNED };
    // Round-off in a constant field is not stretched over the colours.
    const pad = max - min > 1e-9 * size ? 0 : 0.1 * size || 1;
    return { min: min - pad, max: max + pad, colours: COLOURS.VALUE };
  }

  function palette(colours) {
    const stops = colours.map((colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)));
    const bytes = new Uint8ClampedArray(4 * 256).fill(255);
    for (let shade = 0; shade < 256; shade++) {
      const place = (shade / 255) * (stops.length - 1);
      const below = Math.min(stops.length - 2, Math.floor(place));
      stops[below].forEach((part, k) => { bytes[4 * shade + k] = part + (place - below) * (stops[below + 1][k] - part); });
    }
    return new Uint32Array(bytes.buffer);
  }

  // Each pixel is repeated until the picture is about as fine as the screen, so that cells keep their edges.
  function picture(sheet, scale, width, height) {
    const repeats = [width / atlas.columns, height / atlas.rows].map((ratio) => Math.ceil(ratio * window.devicePixelRatio));
    const image = new ImageData(atlas.columns * repeats[0], atlas.rows * repeats[1]);
    const out = new Uint32Array(image.data.buffer);
    const shades = palette(scale.colours);
    const levels = decoded.get(sheet);
    const perValue = 255 / (scale.max - scale.min);
    for (let line = 0, at = 0; line < image.height; line++) {
      const first = (atlas.rows - 1 - Math.floor(line / repeats[1])) * atlas.columns;
      for (let column = 0; column < atlas.columns; column++) {
        const shade = shades[Math.round((valueOf(sheet, levels[first + column]) - scale.min) * perValue)] ?? GREY;
        for (let copy = 0; copy < repeats[0]; copy++) out[at++] = shade;
      }
    }
    const canvas = Object.assign(document.createElement('canvas'), { width: image.width, height: image.height });
    canvas.getContext('2d').putImageData(image, 0, 0);
    return canvas;
  }

  function cutLine(view, frame) {
    const across = AXES[1 - view.cut.along];
    const share = (view.cut.pixels[1 - view.cut.along] + 0.5) / across.pixels;
    const x = frame.left + share * frame.width;
    const y = frame.top + (1 - share) * frame.height;
    const shape = view.cut.along ? { x1: x, x2: x, y1: frame.top, y2: frame.top + frame.height } : { x1: frame.left, x2: frame.left + frame.width, y1: y, y2: y };
    return [['#000', 3], ['#fff', 1]].map(([stroke, lineWidth]) => ({ type: 'line', z: 5, silent: true, shape, style: { stroke, lineWidth, lineDash: [6, 5] } }));
  }

  // A unit of x is as long as a unit of y.
  function draw(element, sheet, view, number, onPick) {
    const perUnit = Math.min((element.clientWidth - MARGIN.left - MARGIN.right) / (right - left), TALLEST / (top - bottom));
    const frame = { left: MARGIN.left, top: MARGIN.top, width: perUnit * (right - left), height: perUnit * (top - bottom) };
    const bar = { left: frame.left + frame.width + 14, top: frame.top, width: 12, height: Math.max(frame.height, 90) };
    element.style.height = `${Math.ceil(bar.height + MARGIN.top + MARGIN.bottom)}px`;
    const scale = scaleOf(sheet, view);
    const title = `${sheet.label.title}${sheet.label.time ? ` at t = ${sheet.label.time}` : ''}${view.methods > 1 ? ` (${sheet.label.method})` : ''}`;
    const ticks = (digits) => ({ type: 'value', splitLine: { show: false }, axisTick: { show: true }, axisLine: { show: false, onZero: false }, axisLabel: { formatter: (value) => number(value, digits), hideOverlap: true } });
    const axis = (spec, nameGap) => ({ ...ticks(4 + Math.floor(Math.log10(Math.max(1, Math.abs(spec.to) / (spec.to - spec.from))))), name: spec.name, nameLocation: 'middle', nameGap, nameRotate: 0, nameTextStyle: { color: '#222', fontSize: 13 }, min: spec.from, max: spec.to });
    const digits = 3 + Math.floor(Math.log10(Math.max(1, Math.abs(scale.max) / (scale.max - scale.min))));
    // The bar's ends are always named, and a tick that would touch one of them is not.
    const barLabel = (value) => {
      const gap = (Math.min(value - scale.min, scale.max - value) / (scale.max - scale.min)) * bar.height;
      return gap > 0.01 && gap < 14 ? '' : number(value, digits);
    };
    const gradient = { type: 'linear', x: 0, y: 1, x2: 0, y2: 0, colorStops: scale.colours.map((color, k) => ({ offset: k / (scale.colours.length - 1), color })) };
    const chart = echarts.init(element);
    chart.setOption({
      animation: false, backgroundColor: '#fff',
      title: { text: title, textStyle: { fontSize: 15, color: '#1a1a1a', width: element.clientWidth - 40, overflow: 'truncate' } },
      toolbox: { feature: { saveAsImage: { pixelRatio: 2, name: title.replace(/[^\w.=-]+/g, '-'), title: 'Save' } } },
      grid: [{ ...frame, show: true, borderColor: '#888', z: 4 }, bar],
      xAxis: [axis(AXES[0], 24), { gridIndex: 1, show: false }],
      yAxis: [axis(AXES[1], LABELS), { ...ticks(digits), gridIndex: 1, position: 'right', min: scale.min, max: scale.max, axisLabel: { formatter: barLabel } }],
      graphic: [
        { type: 'image', z: 1, cursor: 'crosshair', style: { image: picture(sheet, scale, frame.width, frame.height), x: frame.left, y: frame.top, width: frame.width, height: frame.height } },
        { type: 'rect', silent: true, shape: { x: bar.left, y: bar.top, width: bar.width, height: bar.height }, style: { fill: gradient } },
        ...(sheet.label.statistic === 'mean' ? cutLine(view, frame) : []),
      ],
    });
    const pixelsUnder = ({ offsetX, offsetY }) => {
      const inside = offsetX >= frame.left && offsetX <= frame.left + frame.width && offsetY >= frame.top && offsetY <= frame.top + frame.height;
      return inside && [pixelAt(AXES[0], left + (offsetX - frame.left) / perUnit), pixelAt(AXES[1], top - (offsetY - frame.top) / perUnit)];
    };
    const readout = Object.assign(element.appendChild(document.createElement('div')), { className: 'readout' });
    chart.getZr().on('mousemove', (event) => {
      const at = pixelsUnder(event);
      readout.textContent = at ? `x = ${number(centre(AXES[0], at[0]), 7)}, y = ${number(centre(AXES[1], at[1]), 7)}: ${number(valueAt(sheet, ...at), digits).replace('NaN', 'none')}` : '';
    });
    chart.getZr().on('click', (event) => pixelsUnder(event) && onPick(pixelsUnder(event)));
    return chart;
  }

  // The mean and the band of each method along the cut. One with no quantiles gets the band of a normal law.
  function cutFigure(sheets, view, number) {
    const [along, across] = [AXES[view.cut.along], AXES[1 - view.cut.along]];
    const fixed = view.cut.pixels[1 - view.cut.along];
    const x = Array.from({ length: along.pixels }, (_, pixel) => centre(along, pixel));
    const series = sheets.filter(({ label }) => label.statistic === 'mean').flatMap(({ label: { method, colour } }) => {
      const cut = (statistic) => {
        const sheet = sheets.find(({ label }) => label.method === method && label.statistic === statistic);
        return sheet && x.map((_, pixel) => (view.cut.along ? valueAt(sheet, fixed, pixel) : valueAt(sheet, pixel, fixed)));
      };
      const mean = cut('mean');
      const edge = (statistic, factor) => cut(statistic) ?? cut('variance').map((deviation, pixel) => mean[pixel] + factor * deviation);
      const outline = (lower, upper) => [...lower, ...[...upper].reverse(), lower[0]];
      const name = `${method} ${cut('q05') ? '5% to 95%' : 'mean ± 1.64 deviations'}`;
      return [
        { name, style: 'BAND', colour, x: outline(x, x), y: outline(edge('q05', -1.645), edge('q95', 1.645)) },
        { name: `${method} mean`, style: 'LINE', colour, x, y: mean },
      ];
    });
    const axis = (label) => ({ label, categories: [], range: [] });
    const title = `Mean and 90% band of ${view.variable} along ${across.name} = ${number(centre(across, fixed), 7)} at t = ${view.time}`;
    return { title, x: axis(along.name), y: axis(view.variable), series, wide: true };
  }

  // The axis along which a map changes more on its way through a pixel.
  function livelierAxis(sheet, [column, row]) {
    const [alongX, alongY] = AXES.map((axis, index) => {
      const values = Array.from({ length: axis.pixels }, (_, pixel) => (index ? valueAt(sheet, column, pixel) : valueAt(sheet, pixel, row)));
      return Math.max(...values) - Math.min(...values);
    });
    return alongY > 1.5 * alongX ? 1 : 0;
  }

  return {
    sheets: atlas.sheets,
    isWide: right - left > 2 * (top - bottom),
    middle: AXES.map((axis) => axis.pixels >> 1),
    decode, draw, cutFigure, livelierAxis,
  };
})();
