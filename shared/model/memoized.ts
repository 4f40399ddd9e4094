/** The same function, which works out its result once for all arguments with the same JSON. */
export function memoized<Argument, Result>(find: (argument: Argument) => Result): (argument: Argument) => Result {
  const known = new Map<string, Result>();
  return (argument) => {
    const key = JSON.stringify(argument);
    if (!known.has(key)) known.set(key, find(argument));
    return known.get(key) as Result;
  };
}

/** The same for a function without arguments. */
export function once<Result>(find: () => Result): () => Result {
  let known: [Result] | undefined;
  return () => (known ??= [find()])[0];
}
