import { Button } from '@fluentui/react-components';
import { useEffect } from 'react';
import { PARAMETERS } from '../../../functions/catalog';
import type { PositionSurvey } from '../../../functions/reading/positions/survey';
import { show } from '../../../pricing/refusal';
import { COMMON_INPUTS } from '../../../tasks/book/types';
import { showTime } from '../../../tasks/validation/dates';
import type { WrittenFit } from '../../fit/written-fits';
import { ActionButton } from '../../ui/action-button';
import { ChoiceField, TextField } from '../../ui/fields';
import { STYLES } from '../form';
import { SharedSection } from '../shared-section';
import { lackedInputs, type BookFields, type BookForm } from './form';
import { isWritten, useFits, type OfferedFit } from './use-fits';

interface Props {
  readonly form: BookForm;
  readonly survey: PositionSurvey;
  readonly offeredFit: OfferedFit | undefined;
  readonly onChange: (change: Partial<BookForm>) => void;
}

function fitText({ market: { S, style }, options }: WrittenFit): string {
  const today = options.find(([key]) => key === 'today')?.[1].value;
  const date = today === undefined ? '' : ` on ${typeof today === 'number' ? showTime(today) : today}`;
  return `Spot ${show(Number(S.value), 6)}${date}, with the style ${style.value}.`;
}

/** Where a book's market comes from: a fit's sheet, the form, or the table's own columns. */
export function MarketSection({ form: { fields, fit }, survey, offeredFit, onChange }: Props) {
  const { fits, write } = useFits();
  // The fit's cells may have changed since it was chosen, or be gone.
  const current = fit && fits && (fits.find(({ address }) => address === fit.address) ?? null);
  useEffect(() => {
    if (current !== undefined && current !== fit) onChange({ fit: current ?? undefined });
  }, [current, fit, onChange]);

  const edit = (change: Partial<BookFields>) => onChange({ fields: { ...fields, ...change } });
  const bind = (name: keyof BookFields) => ({
    label: name,
    value: fields[name],
    onChange: (value: string) => edit({ [name]: value }),
  });

  if (fit) {
    return (
      <section>
        <h2>Market, from the fit in {fit.address}</h2>
        <p className="quiet">{fitText(fit)} The grid follows that sheet.</p>
        <div className="fields">
          <TextField span={6} placeholder="such as confidence=97.5%" {...bind('options')} />
        </div>
        <Button onClick={() => onChange({ fit: undefined })}>Choose another market</Button>
      </section>
    );
  }

  const lacked = lackedInputs(survey);
  const asked = COMMON_INPUTS.filter((name) => lacked.includes(name) || fields[name] !== '');
  const unwritten = fits && offeredFit && !isWritten(offeredFit, fits) && offeredFit;
  return (
    <>
      <section>
        <h2>Market</h2>
        {unwritten && (
          <ActionButton primary action={async () => onChange({ fit: await write(unwritten) })}>
            Write the fit of {unwritten.source} and use it
          </ActionButton>
        )}
        {fits?.map((one, i) => (
          <Button
            key={one.address}
            appearance={i === 0 && !unwritten && lacked.length > 0 ? 'primary' : 'secondary'}
            onClick={() => onChange({ fit: one })}
          >
            Use the fit in {one.address}
          </Button>
        ))}
        <p className="quiet">
          {asked.length === 0 && "It is read from the table's columns."}
          {asked.length > 0 && (fits?.length || unwritten ? 'Or type it:' : 'Fit a chain in the Fit view, or type it:')}
        </p>
        {asked.length > 0 && (
          <div className="fields">
            {asked.map((name) =>
              name === 'style' ? (
                <ChoiceField<string> key={name} span={4} choices={{ '': 'Choose…', ...STYLES }} {...bind(name)} />
              ) : (
                <TextField key={name} span={2} hint={PARAMETERS[name]} {...bind(name)} />
              ),
            )}
          </div>
        )}
      </section>
      <SharedSection fields={fields} onChange={edit} />
    </>
  );
}
