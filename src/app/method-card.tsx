// The choice of a method, and its options.

import { useId } from "preact/hooks";
import { Select } from "../views/parts.js";
import { type Entries, type Field, type MethodForm, METHODS } from "./methods.js";

interface Props {
  form: MethodForm;
  fields: Field[];
  entries: Entries;
  onForm: (form: MethodForm) => void;
  onEntries: (entries: Entries) => void;
}

export function MethodCard({ form, fields, entries, onForm, onEntries }: Props) {
  const controls = (isAdvanced: true | undefined) => (
    <div class="fields">
      {fields
        .filter((field) => field.isAdvanced === isAdvanced)
        .map((field) => (
          <Control
            key={`${form.name} ${field.option}`}
            field={field}
            entry={entries[field.option]}
            onEntry={(entry) => {
              onEntries({ ...entries, [field.option]: entry });
            }}
          />
        ))}
    </div>
  );
  return (
    <section class="card stack" aria-label="Method">
      <h2>What are you looking for?</h2>
      <div class="methods" role="radiogroup" aria-label="Method">
        {METHODS.map((each) => (
          <label>
            <input
              type="radio"
              name="method"
              value={each.name}
              checked={each === form}
              onChange={() => {
                onForm(each);
              }}
            />
            <span>
              <b>{each.title}</b> <code>{each.name}</code>
              <span class="quiet small">{each.help}</span>
            </span>
          </label>
        ))}
      </div>
      {controls(undefined)}
      <details>
        <summary>More options</summary>
        {controls(true)}
      </details>
    </section>
  );
}

function Control(props: { field: Field; entry: Entries[string]; onEntry: (entry: string | boolean) => void }) {
  const { field, entry, onEntry } = props;
  const { label, help, choices, usual } = field;
  const id = useId();
  return (
    <div>
      {choices ? (
        <Select label={label} value={entry ?? choices[0][0]} options={choices} onChange={onEntry} />
      ) : (
        <label class="field">
          <span>{label}</span>
          <input
            type="text"
            inputMode="decimal"
            autocomplete="off"
            aria-describedby={id}
            placeholder={usual}
            value={String(entry ?? "")}
            onInput={({ currentTarget }) => {
              onEntry(currentTarget.value);
            }}
          />
        </label>
      )}
      <p id={id} class="quiet small">
        {help}
      </p>
    </div>
  );
}
