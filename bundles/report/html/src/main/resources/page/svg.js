// Draws one chart without a browser, and returns its SVG.
function drawSvg(data, title, width, height) {
  const {options, legendHeight} = chartOptions(JSON.parse(data));
  options.title = {text: title, left: 'center', top: 6, textStyle: {fontSize: 14}};
  options.legend.top = 30;
  options.grid.top = 46 + legendHeight(width);
  options.backgroundColor = '#fff';
  delete options.tooltip;
  const plot = echarts.init(null, null, {renderer: 'svg', ssr: true, width: width, height: height});
  plot.setOption(options);
  return plot.renderToSVGString();
}
