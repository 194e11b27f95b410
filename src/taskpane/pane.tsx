import { useEffect, useState, type ReactNode } from 'react';
import { ActivityView } from './activity/activity-view';
import { Progress } from './activity/progress';
import { useLatticeFlags } from './activity/use-lattice-flags';
import { CheckView } from './check/check-view';
import { ExamplesView } from './examples/examples-view';
import { FitView } from './fit/fit-view';
import { GridView } from './grid/grid-view';
import { useGridBuilder } from './grid/use-grid-builder';
import { useHost } from './host';
import type { GridStart } from './inputs';
import { InspectView } from './inspect/inspect-view';
import { useSubject } from './subject/use-subject';
import { ViewPanel } from './view-panel';
import { focusTab, ViewTabs, VIEWS, type View } from './view-tabs';

export function Pane() {
  const { onInspectRequest } = useHost();
  const [view, setView] = useState<View>('Inspect');
  const subject = useSubject();
  const gridBuilder = useGridBuilder(subject);
  const flags = useLatticeFlags();
  useEffect(() => onInspectRequest?.(() => setView('Inspect')), [onInspectRequest]);

  /** From a button in another view, which takes the keyboard's focus with it when it is hidden. */
  function goTo(next: View) {
    setView(next);
    focusTab(next);
  }

  function open(next: View) {
    if (next === 'Grid') gridBuilder.followSelection();
    setView(next);
  }

  function startGrid(start: GridStart) {
    gridBuilder.startFrom(start);
    goTo('Grid');
  }

  const contents: Record<View, ReactNode> = {
    Inspect: <InspectView subject={subject} />,
    Grid: <GridView subject={subject} builder={gridBuilder} />,
    Fit: <FitView shown={view === 'Fit'} onGrid={startGrid} onFitted={gridBuilder.offerFit} />,
    Check: <CheckView onInspect={() => goTo('Inspect')} />,
    Activity: <ActivityView flags={flags} />,
    Examples: <ExamplesView subject={subject} />,
  };
  return (
    <>
      <h1 className="unseen">JD Pricer</h1>
      <ViewTabs view={view} flagged={flags.length > 0} onChange={open} />
      <Progress />
      {VIEWS.map((name) => (
        <ViewPanel key={name} view={name} shown={name === view}>
          {contents[name]}
        </ViewPanel>
      ))}
    </>
  );
}
