// mailparser or postal-mime, named in the first argument.
const fs = require('node:fs');
const [library, folder] = process.argv.slice(2);
const postal = () => require('postal-mime').default ?? require('postal-mime');
const parse =
  library === 'mailparser' ? require('mailparser').simpleParser : (raw) => postal().parse(raw);
(async () => {
  for (const file of fs.readdirSync(folder).sort()) {
    const mail = await parse(fs.readFileSync(`${folder}/${file}`)).catch(() => null);
    console.log(JSON.stringify(mail?.attachments.at(-1)?.filename ?? null));
  }
})();
