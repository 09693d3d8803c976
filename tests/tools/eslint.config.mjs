import js from "@eslint/js";
import globals from "globals";

const inFiles = (files, names) => ({ files, languageOptions: { globals: names } });

export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  inFiles(["static/{js,board,desk}/*.js"], { ...globals.browser, Bokeh: "readonly", boot: "readonly" }),
  inFiles(["static/guard.js"], globals.browser),
  { files: ["static/guard.js"], languageOptions: { ecmaVersion: 2017 } },
  inFiles(["static/worker/*.js", "static/desk/worker.js"], globals.worker),
  inFiles(["static/sw.js"], globals.serviceworker),
  inFiles(["**/*.mjs"], globals.node),
];
