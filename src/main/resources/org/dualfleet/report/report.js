// Draws every <figure> from the JSON inside it, which Chart.java wrote.
"use strict";
(() => {
  const HOUR = 3600;
  const DAY = 24 * HOUR;
  const FONT = "12px system-ui, sans-serif";
  const STYLES = {
    SCHEDULED: { color: "blue", steps: true, fill: true, width: 2 },
    UNCONTROLLED: { color: "orange", steps: true },
    BASE: { color: "grey", steps: true, fill: true, width: 1 },
    SOLAR: { color: "green", steps: true, fill: true, width: 1 },
    LIMIT: { color: "red", steps: true, dash: [6, 4] },
    PRICE: { color: "violet", steps: true, width: 2, floats: true },
    SELL_PRICE: { color: "green", steps: true, dash: [6, 4], floats: true },
    LEVEL: { color: "green", width: 2 },
    TARGET: { color: "grey", dash: [3, 3] },
    BOUND: { color: "violet", width: 2, floats: true },
    COST: { color: "blue", width: 2, floats: true },
    VIOLATION: { color: "red", fill: true },
  };

  const palette = getComputedStyle(document.documentElement);
  const color = (name) => palette.getPropertyValue(`--${name}`).trim();
  const number = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: 7 });

  const clock = JSON.parse(document.getElementById("clock").textContent);
  const times = Array.from({ length: clock.slots + 1 }, (_, k) => clock.start + k * clock.slotSeconds);
  const local = (time) => time + (clock.offsets.findLast(([from]) => from <= time) ?? clock.offsets[0])[1];
  const show = (time, parts) =>
    new Date(local(time) * 1000).toLocaleString("en-GB", { timeZone: "UTC", ...parts });
  const hour = (time) => show(time, { hour: "2-digit", minute: "2-digit" });
  const day = (time) => show(time, { day: "numeric", month: "short" });

  const axis = (more) => ({
    font: FONT,
    labelFont: FONT,
    stroke: color("faint"),
    grid: { stroke: color("rule"), width: 1 },
    ticks: { show: false },
    ...more,
  });

  // Ticks fall on round local times, also on a day of 23 or 25 hours.
  const timeAxis = () =>
    axis({
      size: 40,
      space: 56,
      incrs: [300, 900, 1800, ...[1, 2, 3, 4, 6, 12].map((n) => n * HOUR), ...[1, 2, 4, 7, 14, 56].map((n) => n * DAY)],
      splits: (plot, index, min, max, step) => {
        const ticks = [];
        for (let time = Math.ceil(min / 300) * 300; time <= max; time += 300) {
          if (local(time) % step === 0) ticks.push(time);
        }
        return ticks;
      },
      values: (plot, ticks) =>
        ticks.map((time, i) => (i > 0 && day(time) === day(ticks[i - 1]) ? hour(time) : `${hour(time)}\n${day(time)}`)),
    });

  const roundAxis = () =>
    axis({ label: "round", labelSize: 16, size: 24, incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500, 1e3, 5e3, 1e4, 1e5] });

  const valueAxis = (unit, side, leastDigits) =>
    axis({
      scale: unit,
      side,
      label: unit,
      labelSize: 16,
      grid: { show: side === 3, stroke: color("rule"), width: 1 },
      values: (plot, ticks) => ticks.map(number),
      size: (plot, labels) => 12 + 7 * Math.max(leastDigits, ...(labels ?? []).map((label) => label.length)),
    });

  const line = ({ label, unit, style, values }) => {
    const look = STYLES[style];
    return {
      label,
      scale: unit,
      stroke: color(look.color),
      fill: look.fill ? `${color(look.color)}26` : undefined,
      width: look.width ?? 1.5,
      dash: look.dash,
      paths: look.steps ? uPlot.paths.stepped({ align: 1 }) : undefined,
      spanGaps: ["BOUND", "COST", "VIOLATION"].includes(style),
      points: { show: !look.steps && values.filter((value) => value !== null).length < 4, size: 7, fill: color(look.color) },
      value: (plot, value) => (value === null ? "" : number(value)),
    };
  };

  const fromZero = (plot, min, max) => (min || max ? uPlot.rangeNum(Math.min(min, 0), Math.max(max, 0), 0.05, true) : [0, 1]);

  const dataIn = (element) => JSON.parse(element.querySelector("script").textContent);

  // The load and the price below it get axes of one width, so that their times line up.
  const loadKw = dataIn(document.getElementById("load")).series.flatMap(({ values }) => values);
  const loadDigits = 1 + Math.max(...loadKw.map((kw) => number(Math.round(kw)).length));

  const draw = (figure) => {
    const { rounds, series } = dataIn(figure);
    const units = [...new Set(series.map(({ unit }) => unit))];
    const stacked = figure.parentElement.id === "load";
    const scales = { x: { time: false } };
    for (const { unit, style } of series) {
      scales[unit] = STYLES[style].floats ? {} : { range: fromZero };
    }
    const size = () => ({ width: figure.clientWidth - 20, height: figure.matches(".tall") ? 300 : 180 });
    const x = rounds
      ? { value: (plot, round) => (round === null ? "" : `round ${round}`) }
      : { value: (plot, time) => (time === null ? "" : `${day(time)} ${hour(time)}`) };
    const options = {
      ...size(),
      scales,
      series: [x, ...series.map(line)],
      axes: [rounds ? roundAxis() : timeAxis(), ...units.map((unit, i) => valueAxis(unit, i ? 1 : 3, stacked ? loadDigits : 2))],
      cursor: { y: false, sync: stacked ? { key: "load" } : undefined },
      legend: { markers: { dash: (plot, i) => (plot.series[i].dash ? "dashed" : "solid") } },
      hooks: { draw: [() => figure.setAttribute("data-drawn", "")] },
    };
    const plot = new uPlot(options, [rounds ?? times, ...series.map(({ values }) => values)], figure);
    new ResizeObserver(() => plot.width !== size().width && plot.setSize(size())).observe(figure);
  };

  document.querySelectorAll("figure").forEach(draw);
})();
