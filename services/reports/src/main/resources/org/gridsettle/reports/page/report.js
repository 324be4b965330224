"use strict";
// Draws each figure from the data that it carries.
(() => {
  const COLOURS = ["#2f74d0", "#e0701a", "#1a9c7c", "#c2437e", "#8260d0", "#a68a12", "#2aa3c2", "#7d8897"];
  const HEIGHT = 280;
  const LABEL_WIDTH = 44;
  const MOST_MARKED_POINTS = 40;
  const theme = (name) => getComputedStyle(document.documentElement).getPropertyValue(name).trim();
  const exact = new Intl.NumberFormat("en-US", { maximumFractionDigits: 4 });
  const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 5 });
  const utc = (seconds) => new Date(seconds * 1000).toISOString().slice(0, 16).replace("T", " ");
  const shown = (format) => (plot, value) => (value == null ? "" : format(value));

  // Bars of several series share each step of the axis.
  function bars(place, count, step) {
    const width = (0.7 * step) / count;
    const offset = (place - count / 2) * width;
    return uPlot.paths.bars({
      disp: {
        x0: { unit: 1, values: (plot) => plot.data[0].map((x) => x + offset) },
        size: { unit: 1, values: () => [width * 0.92] },
      },
    });
  }

  // A tick under every bar that has room for its label.
  function spaced(xs, plotWidth) {
    const gap = ((xs[xs.length - 1] - xs[0]) * LABEL_WIDTH) / plotWidth;
    return xs.reduce((kept, x) => (kept.length > 0 && x - kept[kept.length - 1] < gap ? kept : [...kept, x]), []);
  }

  function timeTicks(plot, ticks) {
    const days = ticks.map((tick) => utc(tick).slice(0, 10));
    return ticks.map((tick, i) => utc(tick).slice(11) + (days[i] === days[i - 1] ? "" : "\n" + days[i]));
  }

  function draw(figure) {
    const chart = JSON.parse(figure.dataset.chart);
    const overTime = chart.xLabel === "";
    const barred = chart.series.filter((series) => series.style === "BARS");
    const step = chart.x.length > 1 ? Math.min(...chart.x.slice(1).map((x, i) => x - chart.x[i])) : 1;
    const padded = barred.length > 0 || chart.x.length === 1;
    const axis = { stroke: theme("--muted"), grid: { stroke: theme("--rule"), width: 1 }, ticks: { show: false } };
    const whole = chart.x.every(Number.isInteger);
    const xAxis = overTime
      ? { values: timeTicks, space: 90, size: 44 }
      : { label: chart.xLabel, size: 28, values: (plot, ticks) => ticks.map((x) => (whole && x % 1 ? "" : String(x))) };
    if (!overTime && barred.length > 0) {
      xAxis.splits = (plot) => spaced(chart.x, plot.width);
    }
    const lines = chart.series.map((series, i) => {
      const colour = COLOURS[i % COLOURS.length];
      const line = { label: series.label, stroke: colour, width: 2, value: shown(exact.format) };
      if (series.style === "BARS") {
        const paths = bars(barred.indexOf(series), barred.length, step);
        return { ...line, width: 0, fill: colour, paths, points: { show: false } };
      }
      if (series.style === "STEPS") {
        return { ...line, paths: uPlot.paths.stepped({ align: 1 }), points: { show: false } };
      }
      return { ...line, points: { show: chart.x.length <= MOST_MARKED_POINTS, fill: colour } };
    });
    const fromZero = (plot, least, most) => uPlot.rangeNum(Math.min(least, 0), Math.max(most, 0), 0.1, true);
    const options = {
      width: figure.clientWidth,
      height: HEIGHT,
      padding: [12, 36, 0, 0],
      tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
      scales: {
        x: { time: overTime, range: (plot, from, to) => (padded ? [from - step / 2, to + step / 2] : [from, to]) },
        y: barred.length > 0 ? { range: fromZero } : {},
      },
      axes: [
        { ...axis, ...xAxis },
        { ...axis, size: 64, values: (plot, ticks) => ticks.map(compact.format) },
      ],
      series: [{ label: " ", value: shown(overTime ? utc : String) }, ...lines],
    };
    const plot = new uPlot(options, [chart.x, ...chart.series.map((series) => series.values)], figure);
    addEventListener("resize", () => plot.setSize({ width: figure.clientWidth, height: HEIGHT }));
  }

  document.querySelectorAll("figure[data-chart]").forEach(draw);
})();
