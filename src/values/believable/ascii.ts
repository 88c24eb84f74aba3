/** Letters that Unicode does not decompose into an ASCII one, or that their users spell otherwise. */
const SPELLINGS =
  'äae öoe üue ßss æae øo œoe đd łl ıi þth аa бb вv гg дd еe ёe жzh зz иi йy кk лl мm нn оo пp рr сs тt уu фf хkh цts чch ' +
  'шsh щshch ъ ыy ь эe юyu яya іi їyi єye ґg јj αa βv γg δd εe ζz ηi θth ιi κk λl μm νn ξx οo πp ρr σs ςs τt υy φf χch ψps ωo'

let spellings: Map<string, string> | undefined

function spell(letter: string): string {
  spellings ??= new Map(SPELLINGS.split(' ').map((entry) => [entry[0], entry.slice(1)]))
  const lower = letter.toLowerCase()
  const bare = lower.normalize('NFD')[0]
  const spelled = spellings.get(lower) ?? spellings.get(bare) ?? (bare < '\x7f' ? bare : '')
  return lower === letter ? spelled : spelled.charAt(0).toUpperCase() + spelled.slice(1)
}

/** Spells Latin, Cyrillic and Greek text in ASCII. Other scripts are dropped. */
export function toAscii(text: string): string {
  return /[^ -~]/.test(text)
    ? text
        .replaceAll(/[^ -~]/g, spell)
        .replaceAll(/ +/g, ' ')
        .trim()
    : text
}
