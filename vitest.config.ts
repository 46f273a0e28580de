import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Nothing is mocked, so files can share their loaded modules.
    isolate: false,
    globalSetup: "test/support/build.ts",
    testTimeout: 60_000,
  },
});
