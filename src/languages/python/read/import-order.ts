// The order that isort and Ruff give imports by default.
import path from "pathe";
import { type Files, foldersAbove } from "../../../files/files";
import { compareImported } from "../print/helpers";
import { projectRoot } from "./project";

const STANDARD_MODULES = new Set(
  `abc annotationlib argparse array ast asyncio atexit base64 bdb binascii bisect builtins bz2 cProfile calendar cmath cmd
  code codecs codeop collections colorsys compileall compression concurrent configparser contextlib contextvars copy
  copyreg csv ctypes curses dataclasses datetime dbm decimal difflib dis doctest email encodings enum errno faulthandler
  fcntl filecmp fileinput fnmatch fractions ftplib functools gc getopt getpass gettext glob graphlib grp gzip hashlib heapq
  hmac html http imaplib importlib inspect io ipaddress itertools json keyword linecache locale logging lzma mailbox marshal
  math mimetypes mmap msvcrt multiprocessing netrc ntpath numbers operator optparse os pathlib pdb pickle pkgutil platform
  plistlib poplib posixpath pprint profile pstats pty pwd py_compile pydoc queue quopri random re readline reprlib resource
  runpy sched secrets select selectors shelve shlex shutil signal site smtplib socket socketserver sqlite3 ssl stat
  statistics string struct subprocess symtable sys sysconfig syslog tarfile tempfile termios textwrap threading time timeit
  tkinter token tokenize tomllib trace traceback tracemalloc tty turtle types typing unicodedata unittest urllib uuid venv
  warnings wave weakref webbrowser winreg wsgiref xml xmlrpc zipapp zipfile zipimport zlib zoneinfo`.split(/\s+/),
);

export const SECTIONS = ["future", "standard", "thirdParty", "firstParty", "relative"] as const;
export type Section = (typeof SECTIONS)[number];

export function topModule(module: string): string {
  return module.replace(/\..*/, "");
}

/** `roots` are the folders that hold the project's own modules. The package that `file` is in counts too. */
export function sectionOf(files: Files, file: string, module: string, roots = sourceRoots(files, file)): Section {
  const name = topModule(module);
  if (name === "") return "relative";
  if (name === "__future__") return "future";
  if (STANDARD_MODULES.has(name)) return "standard";
  const folders = foldersAbove(file);
  const ownPackage = folders[folders.findIndex((folder) => files.read(`${folder}/__init__.py`) === undefined) - 1];
  const isIn = (root: string): boolean => {
    const inside = files.list(path.join(root, name));
    return files.read(path.join(root, `${name}.py`)) !== undefined || inside.files.length + inside.folders.length > 0;
  };
  return path.basename(ownPackage ?? "") === name || roots.some(isIn) ? "firstParty" : "thirdParty";
}

function sourceRoots(files: Files, file: string): string[] {
  const root = projectRoot(files, file) ?? path.dirname(file);
  return [root, path.join(root, "src")];
}

/** The furthest relative module comes first. */
export function compareModules(a: string, b: string): number {
  const dots = (module: string): number => module.search(/[^.]|$/);
  return dots(b) - dots(a) || compareImported(a.toLowerCase(), b.toLowerCase());
}
