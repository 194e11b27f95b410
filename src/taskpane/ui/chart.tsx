import { useContext, useEffect, useRef } from 'react';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { DarkContext } from '../host';
import { chartOptions, seriesColour, type Plot } from './chart-options';

/** A line chart as wide as the pane. `description` says in words what it shows, for all readers. */
export function Chart({ plot, description }: { plot: Plot; description: string }) {
  const container = useRef<HTMLDivElement>(null);
  const dark = useContext(DarkContext);
  const drawing = JSON.stringify(plot);

  useEffect(() => {
    const element = container.current;
    if (!element) return undefined;
    const current = JSON.parse(drawing) as Plot;
    const data: uPlot.AlignedData = [current.x, ...current.series.map(({ values }) => values)];
    const chart = new uPlot(chartOptions(current, element, dark), data, element);
    const resizing = new ResizeObserver(() => chart.setSize({ width: element.clientWidth, height: chart.height }));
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
        {plot.series.length > 1 && (
          <div className="legend">
            {plot.series.map(({ label, dashed }, index) => (
              <span key={index}>
                <i style={{ borderTopColor: seriesColour(index, dark), borderTopStyle: dashed ? 'dashed' : 'solid' }} />
                {label}
              </span>
            ))}
          </div>
        )}
        {description}
      </figcaption>
    </figure>
  );
}
