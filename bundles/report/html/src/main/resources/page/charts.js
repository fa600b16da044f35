// Draws each .chart from the JSON in its data-chart attribute.
(() => {
  const palette = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#6a3d9a',
    '#333333', '#8c6d31', '#a6b200', '#e7298a', '#7f8c9a', '#00b8b8', '#a50f15'];
  const colours = new Map([['data', '#333333'], ['load', '#7f9cb8'], ['probability', '#0072b2']]);
  let used = 0;
  const colour = name => {
    if (!colours.has(name)) colours.set(name, palette[used++ % palette.length]);
    return colours.get(name);
  };

  const plain = value => {
    const size = Math.abs(value);
    if (size !== 0 && (size < 1e-4 || size >= 1e7)) return Number(value.toPrecision(3)).toExponential();
    return Number(value.toPrecision(size >= 1000 ? 6 : 3)).toLocaleString('en-US', {maximumFractionDigits: 8});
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

  const draw = element => {
    const chart = JSON.parse(element.dataset.chart);
    const visible = ([x, y]) => (x > 0 || !chart.x.logarithmic) && (y > 0 || !chart.y.logarithmic);
    const xs = chart.series.flatMap(series => series.points.map(point => point[0]));
    const across = timeScale(chart.x, xs);
    const bars = chart.series.some(series => series.mark === 'BARS');
    const counted = bars && xs.every(Number.isInteger);
    const axis = (spec, show, gap) => ({
      type: spec.logarithmic ? 'log' : 'value', name: spec.label, nameLocation: 'middle', nameGap: gap,
      axisLabel: {formatter: show, hideOverlap: true}, axisLine: {onZero: false},
      splitLine: {lineStyle: {color: '#edf0f4'}}, minorSplitLine: {show: spec.logarithmic, lineStyle: {color: '#f7f8fa'}},
    });
    const categories = counted ? [...new Set(xs)].sort((a, b) => a - b).map(String) : null;
    const legendRows = chart.series.length > 1
      ? Math.ceil(chart.series.reduce((sum, series) => sum + 44 + 6.5 * series.name.length, 0) / (element.clientWidth - 40)) : 0;
    const plot = echarts.init(element, null, {renderer: 'svg'});
    plot.setOption({
      animation: false,
      grid: {left: 76, right: 28, top: 16 + 24 * legendRows, bottom: 48},
      legend: {show: legendRows > 0, top: 0},
      // richText draws the tooltip as text, so no name is ever parsed as HTML.
      tooltip: {
        trigger: 'item', renderMode: 'richText',
        formatter: item => `${item.seriesName}\n${across.show(Number(item.value[0]))}: ${format(chart.y)(item.value[1])}`,
      },
      xAxis: counted ? {type: 'category', data: categories, name: chart.x.label, nameLocation: 'middle', nameGap: 30}
        : {...axis(chart.x, across.show, 30), scale: !bars},
      yAxis: axis(chart.y, format(chart.y), 60),
      series: chart.series.map(series => ({
        name: series.name,
        type: {LINE: 'line', DOTS: 'scatter', BARS: 'bar'}[series.mark],
        data: series.points.filter(visible).map(([x, y]) => [counted ? String(x) : x / across.size, y]),
        color: colour(series.name),
        symbol: 'circle', symbolSize: series.mark === 'DOTS' ? 6 : series.points.length > 20 ? 2 : 5,
        emphasis: {focus: 'series'},
      })),
    });
    window.addEventListener('resize', () => plot.resize());
  };

  document.querySelectorAll('.chart').forEach(draw);
})();
