/**
 * Shares a result for as long as its key lives: `compute` runs once for each job, block or schema that it is asked
 * about. `given` must be the same whenever the key is.
 */
export function memoise<Key extends object, Result, Given = void>(
  compute: (key: Key, given: Given) => Result,
): (key: Key, given: Given) => Result {
  const results = new WeakMap<Key, Result>();
  return (key, given) => {
    const known = results.get(key);
    if (known !== undefined || results.has(key)) return known as Result;
    const result = compute(key, given);
    results.set(key, result);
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
