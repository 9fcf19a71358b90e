export { eventually } from "./eventually";
export { print } from "./print";
export { ui } from "./ui";
export { openFile, workspaceRoot } from "./workspace";
