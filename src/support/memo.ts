/** What each analysis knows, by its index. */
let tables: (WeakMap<object, unknown> | undefined)[] = [];
let analysisCount = 0;

/** Drops what `memoise` holds. Tables that outlive their jobs make every garbage collection slower. */
export function forgetJobs(): void {
  tables = [];
}

/**
 * Shares an analysis among the rules: `compute` runs once for each job, or part of the job, that it is asked about.
 * `given` must be the same whenever the part is.
 */
export function memoise<Part extends object, Result, Given = void>(
  compute: (part: Part, given: Given) => Result,
): (part: Part, given: Given) => Result {
  const index = analysisCount++;
  return (part, given) => {
    const table = (tables[index] ??= new WeakMap());
    const known = table.get(part);
    if (known !== undefined || table.has(part)) return known as Result;
    const result = compute(part, given);
    table.set(part, result);
    return result;
  };
}

/** Remembers a result for as long as its key lives. For what lasts a whole run, such as settings and schemas. */
export function memoiseLasting<Key extends object, Result extends object>(
  compute: (key: Key) => Result,
): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    let result = results.get(key);
    if (!result) results.set(key, (result = compute(key)));
    return result;
  };
}

export const SHORT_TEXT = 300;
const MOST_TEXTS = 2000;

/** Remembers results across jobs for short texts, such as names and durations. Callers must not change a result. */
export function memoiseText<Result>(compute: (text: string) => Result): (text: string) => Result {
  let results: Map<string, Result> | undefined;
  return (text) => {
    if (text.length > SHORT_TEXT) return compute(text);
    const remembered = results?.get(text);
    if (remembered !== undefined || results?.has(text)) return remembered as Result;
    if (!results || results.size >= MOST_TEXTS) results = new Map();
    // A new string, since a slice would keep the whole file's text alive.
    const copy = ` ${text}`.slice(1);
    const result = compute(copy);
    results.set(copy, result);
    return result;
  };
}
