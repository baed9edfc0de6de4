import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-var": "error", "max-len": ["error", 120] } },
  { files: ["page/**", "site/scripts/**"], languageOptions: { globals: globals.browser } },
  { files: ["site/workers/**"], languageOptions: { globals: globals.worker } },
  { files: ["site/service-worker.js"], languageOptions: { globals: globals.serviceworker } },
  { files: ["site/build/**"], languageOptions: { globals: globals.node } },
  { files: ["browser-tests/**", "benches/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
