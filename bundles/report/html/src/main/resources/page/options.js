// Turns a chart's data into ECharts' options. SVG files are made with it too, by Rhino, so it
// uses no page, no Intl and no spread syntax.
var chartOptions = (() => {
  // Middle tones and see-through greys, which show on a light page, a dark one and paper alike.
  const palette = ['#1c84c6', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#9467d0',
    '#7d8794', '#a5803a', '#a6b200', '#e7298a', '#5f7fe8', '#00b8b8', '#d0393e'];
  // page.css knows this colour, and replaces it with that of the page's notes.
  const label = '#566273';
  const colours = new Map([['data', '#7d8794'], ['load', '#7f9cb8'], ['probability', '#1c84c6']]);
  let used = 0;
  const colour = name => {
    if (!colours.has(name)) colours.set(name, palette[used++ % palette.length]);
    return colours.get(name);
  };

  const plain = value => {
    const size = Math.abs(value);
    if (size !== 0 && (size < 1e-4 || size >= 1e7)) return Number(value.toPrecision(3)).toExponential();
    const digits = String(Number(value.toPrecision(size >= 1000 ? 6 : 3)));
    return digits.replace(/\d+/, whole => whole.replace(/\B(?=(\d{3})+$)/g, ','));
  };
  const formats = {
    SHARE: value => plain(100 * value) + '%',
    SECONDS: value => value === 0 ? '0' : value < 1 ? plain(1000 * value) + ' ms' : plain(value) + ' s',
  };
  const format = axis => formats[axis.unit] || plain;

  // Long linear times read better in minutes, hours or days, with round ticks in that unit.
  const timeScale = (axis, values) => {
    const most = values.reduce((a, b) => Math.max(a, b), 0);
    const fit = [[259200, 86400, ' d'], [7200, 3600, ' h'], [600, 60, ' min']].find(([from]) => most > from);
    return axis.unit === 'SECONDS' && !axis.logarithmic && fit
      ? {size: fit[1], show: value => plain(value) + fit[2]} : {size: 1, show: format(axis)};
  };

  // The axis runs in the zone's first offset, read as UTC, so that its ticks fall on round times.
  const wallClock = (clock, xs) => {
    const base = clock.offsets[0][1];
    const span = xs.reduce((a, b) => Math.max(a, b), -Infinity) - xs.reduce((a, b) => Math.min(a, b), Infinity);
    const stamp = value => {
      const [, offset] = clock.offsets.filter(([from]) => from <= value - base).pop() || clock.offsets[0];
      return new Date(value - base + offset).toISOString();
    };
    return {
      place: x => clock.origin + base + 1000 * x,
      show: value => stamp(value).slice(0, 19).replace('T', ' '),
      tick: value => stamp(value).slice(span > 86400 ? 5 : 11, span > 518400 ? 10 : span > 600 ? 16 : 19).replace('T', ' '),
    };
  };

  // A line at its start keeps a period of seconds in sight on an axis of days.
  const marks = (periods, place) => ({
    markArea: {
      silent: true, itemStyle: {color: 'rgba(208, 57, 62, .16)'},
      data: periods.map(([, from, to]) => [{xAxis: place(from)}, {xAxis: place(to)}]),
    },
    markLine: {
      symbol: 'none', lineStyle: {color: '#d0393e', type: 'solid'},
      label: {color: label, formatter: item => String(item.dataIndex + 1)},
      tooltip: {formatter: item => periods[item.dataIndex][0]},
      data: periods.map(([, from]) => ({xAxis: place(from)})),
    },
  });

  return chart => {
    // A logarithmic axis is labelled only at powers of ten, so a narrow one would say nothing.
    const ys = chart.series.flatMap(series => series.points.map(point => point[1])).filter(y => y > 0);
    chart.y.logarithmic = chart.y.logarithmic &&
      ys.reduce((a, b) => Math.max(a, b), 0) > 10 * ys.reduce((a, b) => Math.min(a, b), Infinity);
    // ECharts rounds ticks to ten decimals, so smaller values are drawn by their exponents.
    const tiny = chart.y.logarithmic && ys.some(y => y < 1e-9);
    const height = tiny ? Math.log10 : y => y;
    const showHeight = value => format(chart.y)(tiny ? Math.pow(10, value) : value);
    const visible = ([x, y]) => (x > 0 || !chart.x.logarithmic) && (y > 0 || !chart.y.logarithmic);
    const xs = chart.series.flatMap(series => series.points.map(point => point[0]));
    const across = chart.clock ? wallClock(chart.clock, xs) : timeScale(chart.x, xs);
    const place = across.place || (x => x / across.size);
    const bars = chart.series.some(series => series.mark === 'BARS');
    const counted = bars && !chart.clock && xs.every(Number.isInteger);
    const axis = (spec, show, gap, more) => Object.assign({
      type: spec.logarithmic ? 'log' : 'value', name: spec.label, nameLocation: 'middle', nameGap: gap,
      axisLabel: {formatter: show, hideOverlap: true, color: label}, nameTextStyle: {color: label},
      axisLine: {onZero: false}, splitLine: {lineStyle: {color: 'rgba(128, 140, 155, .2)'}},
      minorSplitLine: {show: spec.logarithmic, lineStyle: {color: 'rgba(128, 140, 155, .08)'}},
    }, more);
    const categories = counted ? Array.from(new Set(xs)).sort((a, b) => a - b).map(String) : null;
    const names = Array.from(new Set(chart.series.map(series => series.name)));
    const legendRows = room => {
      let rows = names.length > 1 ? 1 : 0;
      let filled = 0;
      names.map(name => 42 + 6.5 * name.length).forEach(width => {
        filled += width;
        if (filled > room && filled > width) [rows, filled] = [rows + 1, width];
      });
      return rows;
    };
    const options = {
      animation: false, useUTC: true,
      grid: {left: 76, right: 24, bottom: 48},
      legend: {show: names.length > 1, top: 0, data: names, textStyle: {color: label}},
      // richText draws the tooltip as text, so no name is ever parsed as HTML.
      tooltip: {
        trigger: 'item', renderMode: 'richText',
        formatter: item => `${item.seriesName}\n${across.show(Number(item.value[0]))}: ${showHeight(item.value[1])}`,
      },
      xAxis: counted ? axis(chart.x, String, 30, {type: 'category', data: categories, splitLine: {show: false}})
        : chart.clock ? axis(chart.x, across.tick, 30, {type: 'time', name: `${chart.x.label} (${chart.clock.zone})`})
        : axis(chart.x, across.show, 30, {scale: !bars}),
      yAxis: axis(chart.y, showHeight, 60, tiny && {type: 'value', scale: true, minInterval: 1}),
      series: chart.series.map((series, index) => Object.assign({
        name: series.name,
        type: {LINE: 'line', DOTS: 'scatter', BARS: 'bar', BAND: 'line'}[series.mark],
        data: series.points.filter(visible).map(([x, y]) => [counted ? String(x) : place(x), height(y)]),
        color: colour(series.name),
        symbol: 'circle', symbolSize: series.mark === 'DOTS' ? (series.points.length > 200 ? 3 : 6) : series.points.length > 20 ? 2 : 5,
        emphasis: {focus: 'series'},
        z: series.mark === 'DOTS' && series.points.length <= 200 ? 4 : 2,
      }, chart.clock && index === 0 && marks(chart.periods, place),
      series.mark === 'BAND' && {symbol: 'none', silent: true, z: 1, lineStyle: {width: 0}, areaStyle: {opacity: .2, origin: 'start'}})),
    };
    return {options, legendHeight: room => 24 * legendRows(room) + (chart.periods && chart.periods.length ? 8 : 0)};
  };
})();
