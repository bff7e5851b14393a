import js from "@eslint/js";

export default [
  { ignores: ["*/", "!hubauth/", "!tools/"] },
  js.configs.recommended,
  // tsc finds undefined names, and knows the browser's.
  { rules: { "no-undef": "off", eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
];
