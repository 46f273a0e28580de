import type { Span } from "../../support/source-file.js";

export type CronFieldName = "second" | "minute" | "hour" | "day" | "month" | "weekday" | "year";

/** What an entry says, with numbers as Nomad reads them: Sunday is always 0. */
export type CronTerm =
  /** `*` or `?` */
  | { readonly kind: "any" }
  | { readonly kind: "value"; readonly value: number }
  /** `a-b` or `a-b/n` */
  | { readonly kind: "range"; readonly first: number; readonly last: number; readonly step: number }
  /** `a/n`, or a star with a step: up to the end of the field. */
  | { readonly kind: "step"; readonly first: number; readonly step: number }
  /** `L` */
  | { readonly kind: "last-day" }
  /** `LW` */
  | { readonly kind: "last-workday" }
  /** `15W` */
  | { readonly kind: "nearest-workday"; readonly day: number }
  /** `5L` */
  | { readonly kind: "last-weekday"; readonly weekday: number }
  /** `5#3` */
  | { readonly kind: "nth-weekday"; readonly weekday: number; readonly nth: number };

/** One item of a field's comma list. */
export type CronEntry = CronTerm &
  Span & {
    readonly text: string;
    /** What it selects. Empty for a reversed range, and for the kinds that depend on the calendar. */
    readonly values: readonly number[];
  };

/** A field that comes from an alias has the alias's range; one that is left out has an empty range. */
export interface CronField extends Span {
  readonly name: CronFieldName;
  readonly text: string;
  readonly entries: readonly CronEntry[];
  /** The values of all entries, in ascending order. */
  readonly values: ReadonlySet<number>;
  /** No entry is `*` or `?`. A star with a step restricts. */
  readonly restricted: boolean;
}

export interface CronSchedule extends Readonly<Record<CronFieldName, CronField>> {
  /** 6 adds a year to the usual 5, and only 7 adds seconds. An alias counts as 7. */
  readonly fieldCount: number;
  /** Such as `@daily`. */
  readonly alias: string | undefined;
  /** Whatever follows the seventh field, which Nomad ignores. */
  readonly ignored: Span | undefined;
}
