// Copying, with the outcome shown on the button that asked for it.

const flashTime = 1800;

/** A page that is not served over HTTPS has no clipboard, so the text is then offered for copying by hand. */
export async function copy(text: string, source: HTMLButtonElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    prompt("Copy this:", text);
    return;
  }
  const label = (source.dataset.label ??= source.textContent);
  source.textContent = "Copied";
  setTimeout(() => (source.textContent = label), flashTime);
}
