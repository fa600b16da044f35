// Draws each .chart from the JSON in its data-chart attribute.
document.querySelectorAll('.chart').forEach(element => {
  const {options, legendHeight} = chartOptions(JSON.parse(element.dataset.chart));
  const plot = echarts.init(element, null, {renderer: 'svg'});
  plot.setOption(options);
  const fit = () => {
    if (!element.clientWidth) return;
    const legend = legendHeight(element.clientWidth);
    element.style.height = 300 + legend + 'px';
    plot.resize();
    plot.setOption({grid: {top: 16 + legend}, xAxis: {splitNumber: element.clientWidth < 420 ? 3 : 5}});
    // Print gives no time to draw again, so the picture scales to the paper.
    element.querySelector('svg').setAttribute('viewBox', `0 0 ${plot.getWidth()} ${plot.getHeight()}`);
  };
  fit();
  window.addEventListener('resize', fit);
  element.closest('details')?.addEventListener('toggle', fit);
});
