import { defineConfig } from "vite";

// The browser refuses any request from the page to another host.
const policy = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "form-action 'none'",
].join("; ");

const contentSecurityPolicy = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: () => [{ tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: policy } }],
};

export default defineConfig({
  base: "./",
  plugins: [contentSecurityPolicy],
  resolve: { tsconfigPaths: true },
  worker: { format: "es" },
  build: { target: "es2023", chunkSizeWarningLimit: 700, rolldownOptions: { checks: { bundlerTimings: false } } },
});
