import { defineConfig } from "vitest/config";

// Nothing is mocked, so test files can share their loaded modules.
const shared = { isolate: false, globalSetup: "test/support/build.ts" };

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...shared,
          name: "quick",
          include: ["test/**/*.test.ts"],
          exclude: ["test/package/**"],
          testTimeout: 60_000,
        },
      },
      // These install the package as users do, so they need the npm registry, git and pre-commit.
      {
        test: {
          ...shared,
          name: "package",
          include: ["test/package/**/*.test.ts"],
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
