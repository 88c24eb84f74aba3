/** Asks the user for files from anywhere on their machine. */
export function pickFiles(accept: string, multiple: boolean, use: (files: File[]) => unknown): void {
  const input = Object.assign(document.createElement('input'), {type: 'file', accept, multiple})
  input.onchange = () => input.files?.length && use([...input.files])
  input.click()
}

export function uploadOf(file: File): Promise<{name: string; base64: string}> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader()
    reader.onload = () => resolve({name: file.name, base64: (reader.result as string).split(';base64,').at(-1)!})
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. If it is a folder, drop its files or a ZIP.`))
    reader.readAsDataURL(file)
  })
}

export function download(href: string, name: string): void {
  Object.assign(document.createElement('a'), {href, download: name}).click()
}
