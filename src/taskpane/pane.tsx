import { useEffect, useState, type ReactNode } from 'react';
import { ActivityView } from './activity/activity-view';
import { Progress } from './activity/progress';
import { ExamplesView } from './examples/examples-view';
import { GridView } from './grid/grid-view';
import type { GridForm } from './grid/form';
import { useHost } from './host';
import { InspectView } from './inspect/inspect-view';
import { useSubject } from './subject/use-subject';
import { ViewPanel } from './view-panel';
import { ViewTabs, VIEWS, type View } from './view-tabs';

export function Pane() {
  const { onInspectRequest } = useHost();
  const [view, setView] = useState<View>('Inspect');
  const [gridForm, setGridForm] = useState<GridForm>();
  const subject = useSubject();
  useEffect(() => onInspectRequest?.(() => setView('Inspect')), [onInspectRequest]);

  const contents: Record<View, ReactNode> = {
    Inspect: <InspectView subject={subject} />,
    Grid: <GridView subject={subject} edited={gridForm} onEdit={setGridForm} />,
    Activity: <ActivityView />,
    Examples: <ExamplesView subject={subject} />,
  };
  return (
    <>
      <h1 className="unseen">JD Pricer</h1>
      <ViewTabs view={view} onChange={setView} />
      <Progress />
      {VIEWS.map((name) => (
        <ViewPanel key={name} view={name} shown={name === view}>
          {contents[name]}
        </ViewPanel>
      ))}
    </>
  );
}
