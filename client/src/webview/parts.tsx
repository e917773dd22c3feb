// The pieces that the report's sections share. No markup is ever parsed, so a name from a user's file can only be text.
import type { ComponentChildren, VNode } from 'preact';
import { lineAfter } from '../line-edits';
import type { FromWebview, ShownReport } from '../messages';
import { grouped } from './format';
import { send } from './host';

export interface OfReport {
  shown: ShownReport;
}

export interface Parent {
  children: ComponentChildren;
}

export function Button(props: Parent & { message: FromWebview; kind?: 'link' | 'primary'; disabled?: boolean }): VNode {
  return (
    <button class={props.kind} disabled={props.disabled} onClick={() => send(props.message)}>
      {props.children}
    </button>
  );
}

export function Link(props: Parent & { message: FromWebview }): VNode {
  return <Button {...props} kind="link" />;
}

/** The report knows a line as it was when it was made, and shows it as it is now. */
export function LineLink({ line, shown }: OfReport & { line: number }): VNode {
  const now = lineAfter(shown.edits, line);
  return (
    <button
      class="link"
      data-line={line}
      disabled={!now || !shown.hasLines}
      onClick={() => send({ type: 'reveal', line })}
    >
      {now ? `line ${grouped(now)}` : 'line gone'}
    </button>
  );
}

export function Note({ children }: Parent): VNode {
  return <p class="note">{children}</p>;
}

export function Badge(props: Parent & { tone: 'proved' | 'assumed' | 'refuted'; title?: string }): VNode {
  return (
    <span class={`badge ${props.tone}`} title={props.title}>
      {props.children}
    </span>
  );
}

export function Section({ title, children }: Parent & { title: string }): VNode {
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

/** A heading that starts with `#` stands over a column of numbers. */
export function Table({ headings, rows }: { headings: string[]; rows: ComponentChildren[][] }): VNode {
  const align = (column: number): string | undefined => (headings[column].startsWith('#') ? 'number' : undefined);
  return (
    <div class="scroller">
      <table>
        <thead>
          <tr>
            {headings.map((text, column) => (
              <th scope="col" class={align(column)}>
                {text.replace('#', '')}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells) => (
            <tr>
              {cells.map((cell, column) => (
                <td class={align(column)}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
