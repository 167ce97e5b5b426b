// emailjs-mime-parser: filename, or else name.
const fs = require('node:fs');
const parse = require('emailjs-mime-parser').default;
const folder = process.argv[2];
function nameIn(file) {
  try {
    const { headers, contentType } = parse(fs.readFileSync(file, 'latin1')).childNodes.at(-1);
    return headers['content-disposition']?.[0].params.filename ?? contentType.params.name ?? null;
  } catch {
    return null;
  }
}
for (const file of fs.readdirSync(folder).sort()) {
  console.log(JSON.stringify(nameIn(`${folder}/${file}`)));
}
