import { Tab, TabList } from '@fluentui/react-components';
import { useState } from 'react';
import { ActivityView } from './activity/activity-view';
import { ExamplesView } from './examples/examples-view';
import { GridView } from './grid/grid-view';
import type { GridForm } from './grid/form';
import { InspectView } from './inspect/inspect-view';
import { useSubject } from './subject/use-subject';
import { Safeguard } from './ui/safeguard';

const VIEWS = ['Inspect', 'Grid', 'Activity', 'Examples'] as const;
type View = (typeof VIEWS)[number];

/** Only the view on show is mounted, so the others cost nothing. The grid's form outlives its view. */
export function Pane() {
  const [view, setView] = useState<View>('Inspect');
  const [gridForm, setGridForm] = useState<GridForm>();
  const subject = useSubject();
  return (
    <>
      <h1 className="unseen">JD Pricer</h1>
      <TabList aria-label="Views" selectedValue={view} onTabSelect={(_, { value }) => setView(value as View)}>
        {VIEWS.map((name) => (
          <Tab key={name} id={`tab-${name}`} value={name}>
            {name}
          </Tab>
        ))}
      </TabList>
      <div key={view} className="view" role="tabpanel" aria-labelledby={`tab-${view}`} tabIndex={0}>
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
