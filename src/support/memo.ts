/** Shares a result for as long as its key lives, such as a schema. `given` must be the same whenever the key is. */
export function memoiseLasting<Key extends object, Result, Given = void>(
  compute: (key: Key, given: Given) => Result,
): (key: Key, given: Given) => Result {
  const results = new WeakMap<Key, Result>();
  return (key, given) => recall(results, key, given, compute);
}

/** What each analysis knows of the job at hand. */
let tables: (WeakMap<object, unknown> | undefined)[] = [];
let analysisCount = 0;

/** The same for an analysis of a job or a part of it, which the rules then share. */
export function memoise<Part extends object, Result, Given = void>(
  compute: (part: Part, given: Given) => Result,
): (part: Part, given: Given) => Result {
  const index = analysisCount++;
  return (part, given) => recall((tables[index] ??= new WeakMap()) as WeakMap<Part, Result>, part, given, compute);
}

/** Drops what `memoise` holds. V8 frees a dead job late while an old table names it: 100 MB more for 10,000 jobs. */
export function forgetJobs(): void {
  tables = [];
}

function recall<Key extends object, Result, Given>(
  results: WeakMap<Key, Result>,
  key: Key,
  given: Given,
  compute: (key: Key, given: Given) => Result,
): Result {
  const known = results.get(key);
  if (known !== undefined || results.has(key)) return known as Result;
  const result = compute(key, given);
  results.set(key, result);
  return result;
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
