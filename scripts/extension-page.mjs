// Writes the page of the installed extension. VS Code cannot follow a relative path there, and vsce can make one
// absolute only from a repository URL. Without that URL, the page is the README less its pictures and links.
import fs from "node:fs";

const { repository } = JSON.parse(fs.readFileSync("package.json", "utf8"));
const readme = fs.readFileSync("README.md", "utf8");

const selfContained = readme
  .replace(/^!\[.*\]\(.*\)\s*/gm, "")
  .replace(/^## Docs\s[^]*?(?=^## )/m, "## Docs\n\nThe manual is in the `docs` folder of the source.\n\n")
  .replace(/\[([^\]]+)\]\((?!https:)([^)#]+)[^)]*\)/g, "$1 (`$2`)");

fs.mkdirSync(".scratch", { recursive: true });
fs.writeFileSync(".scratch/extension-page.md", repository ? readme : selfContained);
