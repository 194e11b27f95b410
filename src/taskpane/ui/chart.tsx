import { useContext, useEffect, useRef } from 'react';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { DarkContext } from '../host';
import { BAND_COLOUR, chartData, chartOptions, seriesColour, type Plot } from './chart-options';

function Legend({ plot: { series, band, backdrop }, dark }: { plot: Plot; dark: boolean }) {
  const shaded = [band, backdrop].flatMap((area) => area?.label ?? []);
  if (series.length + shaded.length < 2) return null;
  return (
    <div className="legend">
      {series.map(({ label, dashed, scattered }, index) => (
        <span key={index}>
          <i className={scattered ? 'dot' : dashed ? 'dashed' : ''} style={{ color: seriesColour(index, dark) }} />
          {label}
        </span>
      ))}
      {shaded.map((label) => (
        <span key={label}>
          <i className="band" style={{ color: BAND_COLOUR }} />
          {label}
        </span>
      ))}
    </div>
  );
}

/** A line chart as wide as the pane. `description` says in words what it shows, for all readers. */
export function Chart({ plot, description }: { plot: Plot; description: string }) {
  const container = useRef<HTMLDivElement>(null);
  const dark = useContext(DarkContext);
  const drawing = JSON.stringify(plot);

  useEffect(() => {
    const element = container.current;
    if (!element) return undefined;
    const current = JSON.parse(drawing) as Plot;
    const chart = new uPlot(chartOptions(current, element, dark), chartData(current), element);
    const resizing = new ResizeObserver(() => {
      // A view that is out of sight has no width.
      if (element.clientWidth > 0) chart.setSize({ width: element.clientWidth, height: chart.height });
    });
    resizing.observe(element);
    return () => {
      resizing.disconnect();
      chart.destroy();
    };
  }, [drawing, dark]);

  return (
    <figure>
      <div ref={container} role="img" aria-label={`Chart against ${plot.xTitle}`} />
      <figcaption className="quiet">
        <Legend plot={plot} dark={dark} />
        {description}
      </figcaption>
    </figure>
  );
}
