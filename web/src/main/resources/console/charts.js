// Draws each chart of the page. The server has already written the values as text.
const FONT = "12px system-ui, sans-serif";
const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumFractionDigits: 2 });
const colour = (element, name) => getComputedStyle(element).getPropertyValue(name).trim();

function bars(index, count) {
  const width = 0.72 / count;
  const starts = (plot) => plot.data[0].map((x) => x - 0.36 + index * width);
  return uPlot.paths.bars({ radius: 0.15, disp: { x0: { unit: 1, values: starts }, size: { unit: 1, values: () => [width * 0.9] } } });
}

function draw(box) {
  const chart = JSON.parse(box.dataset.chart);
  const figure = box.closest("figure");
  const readings = figure.querySelectorAll("[data-value]");
  const last = chart.labels.length - 1;
  const unit = 10 ** chart.exponent;
  const axis = { font: FONT, stroke: colour(box, "--quiet"), ticks: { show: false } };
  const size = () => ({ width: box.clientWidth, height: box.clientHeight });

  function read(index) {
    figure.querySelector("[data-label]").textContent = chart.labels[index] ?? "";
    chart.series.forEach((series, i) => (readings[i].textContent = series.texts[index] ?? ""));
  }

  function look(series, i) {
    const stroke = colour(readings[i], "--mark");
    return chart.bars
      ? { fill: stroke, width: 0, paths: bars(i, chart.series.length), points: { show: false } }
      : { stroke, width: 2, fill: chart.series.length === 1 ? stroke + "14" : undefined, points: { show: last === 0 } };
  }

  const options = {
    ...size(),
    padding: [12, 20, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false }, points: { show: chart.bars ? false : undefined } },
    scales: {
      x: { time: false, range: chart.bars || last === 0 ? [-0.5, last + 0.5] : [0, last] },
      y: { range: (plot, min, max) => uPlot.rangeNum(Math.min(0, min), Math.max(max, 1), 0.1, true) },
    },
    axes: [
      { ...axis, size: 30, space: 72, incrs: [1, 2, 3, 6, 7, 14, 30, 60, 120, 365], grid: { show: false }, values: (plot, at) => at.map((i) => chart.labels[i]) },
      { ...axis, size: 56, space: 36, grid: { stroke: colour(box, "--line"), width: 1 }, filter: (plot, at) => at.map((y) => (unit > 1 || Number.isInteger(y) ? y : null)), values: (plot, at) => at.map((y) => (y === null ? "" : chart.symbol + compact.format(y))) },
    ],
    series: [{}, ...chart.series.map(look)],
    hooks: { setCursor: [(plot) => read(plot.cursor.idx ?? last)] },
  };
  const data = [chart.labels.map((label, i) => i), ...chart.series.map((series) => series.values.map((value) => value / unit))];
  const plot = new uPlot(options, data, box);
  read(last);
  const resizes = new ResizeObserver(() => plot.setSize(size()));
  resizes.observe(box);
  // A canvas keeps the colours that it was drawn in.
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
    resizes.disconnect();
    plot.destroy();
    if (box.isConnected) draw(box);
  }, { once: true });
}

const drawNew = () => document.querySelectorAll("[data-chart]:empty").forEach(draw);
document.addEventListener("htmx:afterSwap", drawNew);
drawNew();
