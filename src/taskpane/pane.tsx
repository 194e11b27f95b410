import { useState } from 'react';
import { ActivityView } from './activity/activity-view';
import { Progress } from './activity/progress';
import { ExamplesView } from './examples/examples-view';
import { GridView } from './grid/grid-view';
import type { GridForm } from './grid/form';
import { InspectView } from './inspect/inspect-view';
import { useSubject } from './subject/use-subject';
import { Safeguard } from './ui/safeguard';
import { tabId, ViewTabs, type View } from './view-tabs';

/** Only the view on show is mounted, so the others cost nothing. The grid's form outlives its view. */
export function Pane() {
  const [view, setView] = useState<View>('Inspect');
  const [gridForm, setGridForm] = useState<GridForm>();
  const subject = useSubject();
  return (
    <>
      <h1 className="unseen">JD Pricer</h1>
      <ViewTabs view={view} onChange={setView} />
      <Progress />
      <div key={view} className="view" role="tabpanel" aria-labelledby={tabId(view)} tabIndex={0}>
        <Safeguard>
          {view === 'Inspect' && <InspectView subject={subject} />}
          {view === 'Grid' && <GridView subject={subject} edited={gridForm} onEdit={setGridForm} />}
          {view === 'Activity' && <ActivityView />}
          {view === 'Examples' && <ExamplesView subject={subject} />}
        </Safeguard>
      </div>
    </>
  );
}
