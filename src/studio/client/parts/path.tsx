/** A path that wraps between its steps. */
export function Path({text = ''}: {text: string | undefined}) {
  return <code title={text}>{text.split(/(?=\/)/).map((step) => [<wbr />, step])}</code>
}
