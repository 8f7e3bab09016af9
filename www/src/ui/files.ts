// Files to and from the user's disk.

/** A file's name without its extension. */
export const stemOf = (name: string): string => name.replace(/\.\w+$/, "");

export function download(content: Blob | string, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(typeof content === "string" ? new Blob([content]) : content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * The file input stays in the DOM. iOS garbage-collects a detached input, and with it a photo that is still loading.
 */
let chooser: HTMLInputElement | undefined;

export function chooseFile(onFile: (file: File) => void, from: "files" | "camera" = "files"): void {
  const input = Object.assign(document.createElement("input"), { type: "file", hidden: true });
  if (from === "camera") {
    input.accept = "image/*";
    input.setAttribute("capture", "environment");
  }
  input.addEventListener("change", () => input.files?.[0] && onFile(input.files[0]));
  chooser?.remove();
  chooser = document.body.appendChild(input);
  input.click();
}
