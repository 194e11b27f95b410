import { PAPER } from '../names';
import { sourceOf } from '../source';
import type { Subject } from '../subject/subject';
import { InsertButton, type DesignSource } from '../ui/insert-button';
import { BROKER_EXPORT } from './broker-export';
import { CALIBRATION } from './calibration';
import { SYNTHETIC_CHAIN_NAME, syntheticChain } from './chain';
import { CRASH } from './crash';
import { FIRST_PRICE } from './first-price';
import { LISTED_OPTION } from './listed-option';
import { MethodComparison } from './method-comparison';
import { TABLE_1 } from './paper/table-1';
import { TABLE_2 } from './paper/table-2';
import { TABLE_3 } from './paper/table-3';
import { TABLE_4 } from './paper/table-4';
import { tableDesign } from './paper/table-design';
import { RISK_TABLE } from './risk-table';
import { SPOT_BY_VOLATILITY } from './spot-by-volatility';

function Example({ design, name = design.name, summary }: { design: DesignSource; name?: string; summary: string }) {
  return (
    <div className="card example">
      <div>
        <h3>{name}</h3>
        <p className="quiet">{summary}</p>
      </div>
      <InsertButton design={design} destination="new sheet" label={`Insert ${name}`}>
        Insert
      </InsertButton>
    </div>
  );
}

export function ExamplesView({ subject }: { subject: Subject }) {
  return (
    <>
      <section>
        <h2>Sheets to start from</h2>
        <p className="quiet">Each is a new sheet of live formulas.</p>
        <Example design={FIRST_PRICE} summary="One option, with each input explained." />
        <Example design={LISTED_OPTION} summary="American options over dividends and earnings, by calendar date." />
        <Example design={SPOT_BY_VOLATILITY} summary="A grid of American puts from one formula." />
        <Example design={RISK_TABLE} summary="Every Greek of a small book, with its totals." />
        <Example design={CRASH} summary="What a collar and a calendar spread make or lose in a crash." />
        <Example
          design={syntheticChain}
          name={SYNTHETIC_CHAIN_NAME}
          summary="A made-up option chain, to try the Fit view on."
        />
        <Example design={BROKER_EXPORT} summary="A made-up export of positions, to build a book's risk grid from." />
        <Example design={CALIBRATION} summary="The four parameters fitted to synthetic quotes, and the smile." />
      </section>
      <section>
        <h2>The paper</h2>
        <p className="quiet">{PAPER}. Its printed figures stand beside live ones, with the misprints marked.</p>
        {[TABLE_1, TABLE_2, TABLE_3, TABLE_4].map((table) => (
          <Example key={table.name} design={tableDesign(table)} summary={`${table.subject}.`} />
        ))}
      </section>
      <MethodComparison source={sourceOf(subject)} />
    </>
  );
}
