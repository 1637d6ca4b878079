import { GREEK_NAMES } from '../symbol'
import { oneLine } from './sheet'

const pairs = (list: string): string[][] => list.split(' ').map((pair) => [pair[0], pair.slice(1)])

/** LaTeX has no command for a Greek letter that looks like a Latin one. */
const LOOKALIKES = pairs('ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo ‐- ‑- ⁄/ ∕/')
const SYMBOLS = pairs(
  'ΓGamma ΔDelta ∆Delta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ϑvartheta ϕphi ϵepsilon ϱvarrho µmu ' +
    '≈approx ≤le ⩽le ≥ge ⩾ge ≠ne ≡equiv ∼sim ∝propto ≪ll ≫gg ∈in ∂partial ∇nabla ∞infty ∫int ∑sum ∏prod √surd ' +
    '→to ←leftarrow ↔leftrightarrow ⇒Rightarrow ±pm ∓mp ×times ·cdot ⋅cdot ∙cdot ∗ast ‖Vert ℓell «ll »gg',
)

const REPLACEMENTS: Record<string, string | undefined> = Object.fromEntries([
  ...GREEK_NAMES.map((name, k) => [String.fromCharCode(0x3b1 + k), `$\\${name}$`]),
  ...SYMBOLS.map(([character, name]) => [character, `$\\${name}$`]),
  ...LOOKALIKES,
  ...pairs("−$-$ ′$'$ ″$''$ „,,"),
  ...[...'&%$#_{}'].map((character) => [character, `\\${character}`]),
  // After \\ or a rule, brackets and a star would be read as its argument. ?` would become ¿.
  ...[...'[]*'].map((character) => [character, `{${character}}`]),
  ['`', '\\textasciigrave{}'],
  // Some languages of babel make a command of it.
  ['"', '\\texttt{\\char34}'],
  ['\\', '\\textbackslash{}'],
  ['~', '\\textasciitilde{}'],
  ['^', '\\textasciicircum{}'],
  ['<', '\\textless{}'],
  ['>', '\\textgreater{}'],
  ['|', '\\textbar{}'],
])

const RAISED = /[²³¹ʰ-ʸˡ-ˣᴬ-ᵡ⁰-ⁿ]/
const LOWERED = /[₀-ₜᵢ-ᵪⱼ]/
/** What pdfLaTeX sets with no package: most Latin letters, and common punctuation. */
const BUILT_IN = /[ -~¡-ÿĀ-žȘ-ț–—‘’“”†‡•…‰€™]/
const NOT_BUILT_IN = /[ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų]/

function latexCharacter(character: string): string {
  const known = REPLACEMENTS[character]
  if (known !== undefined) return known
  const plain = character.normalize('NFKC')
  if (plain === character) return character
  if (RAISED.test(character)) return `\\textsuperscript{${latexText(plain)}}`
  return LOWERED.test(character) ? `\\textsubscript{${latexText(plain)}}` : latexText(plain)
}

/** Text that LaTeX prints as it stands. */
export function latexText(text: string): string {
  const visible = oneLine(text.normalize('NFC').replace(/\p{Cf}/gu, ''))
  return Array.from(visible, latexCharacter)
    .join('')
    .replace(/-(?=-)/g, '-{}')
}

/** The characters of a document that need a font of their own, such as Cyrillic or Chinese ones. */
export function foreignCharacters(latex: string): string[] {
  return [...new Set(latex)].filter((one) => one !== '\n' && (!BUILT_IN.test(one) || NOT_BUILT_IN.test(one)))
}
