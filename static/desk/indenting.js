// Indents that follow the code's own, whether that is by tabs or by any number of spaces.

const FIRST_BLOCK = /^(?:def|class|if|for|while|try|with)\b.*:[ \t]*(?:#.*)?\n\s*?^(\t| +)(?=\S)/m;
const OPENS_A_BLOCK = /^[^#]*(:|[([{][^)\]}#]*)\s*(#.*)?$/;
const ENDS_A_BLOCK = /^\s*(return|pass|break|continue|raise)\b.*(?<![([{,])$/;

/** One level of indent, as in the code's first block. */
export function indentUnit(code) {
  return code.match(FIRST_BLOCK)?.[1] ?? "    ";
}

/** The indent for a new line after `line`. */
export function nextIndent(line, unit) {
  const [indent] = line.match(/^[ \t]*/);
  const step = indent.endsWith("\t") ? "\t" : unit;
  if (OPENS_A_BLOCK.test(line)) return indent + step;
  return ENDS_A_BLOCK.test(line) ? indent.slice(0, -step.length) : indent;
}
