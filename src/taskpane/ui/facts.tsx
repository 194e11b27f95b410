export interface Fact {
  readonly label: string;
  readonly value: string;
  /** What the figure means, in plain words. */
  readonly meaning?: string;
}

export function Facts({ facts, brief }: { facts: readonly Fact[]; brief?: boolean }) {
  return (
    <dl className="facts">
      {facts.map(({ label, value, meaning }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd className="value">{value}</dd>
          {meaning && !brief && <dd className="quiet">{meaning}</dd>}
        </div>
      ))}
    </dl>
  );
}
