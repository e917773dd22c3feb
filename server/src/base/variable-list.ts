/** Writes ascending variables as `3,7-12`, ending in an ellipsis after `mostRanges`. */
export function formatVariableList(variables: ArrayLike<number>, mostRanges = Infinity): string {
  const ranges: string[] = [];
  for (let index = 0; index < variables.length; index++) {
    if (ranges.length === mostRanges) return `${ranges.join(',')},…`;
    const first = variables[index];
    while (variables[index + 1] === variables[index] + 1) index++;
    ranges.push(first === variables[index] ? `${first}` : `${first}-${variables[index]}`);
  }
  return ranges.join(',');
}

/** `variable 4` or `variables 3,7-12`, for messages. */
export function nameVariables(variables: ArrayLike<number>): string {
  return `variable${variables.length === 1 ? '' : 's'} ${formatVariableList(variables, 8)}`;
}

export function variablesWhere(variableCount: number, test: (variable: number) => unknown): number[] {
  const variables: number[] = [];
  for (let variable = 1; variable <= variableCount; variable++) if (test(variable)) variables.push(variable);
  return variables;
}

/** The variables whose flag is set. */
export function flagged(flags: Uint8Array): number[] {
  return variablesWhere(flags.length - 1, (variable) => flags[variable]);
}

export function flagsOf(variableCount: number, variables: Iterable<number>): Uint8Array {
  const flags = new Uint8Array(variableCount + 1);
  for (const variable of variables) flags[variable] = 1;
  return flags;
}
