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
          exclude: ["test/package/**", "test/nomad/**"],
          testTimeout: 60_000,
        },
      },
      // These start real agents; see docs/real-nomad.md. They mostly wait, so more run at once than there are cores.
      {
        test: {
          ...shared,
          name: "nomad",
          include: ["test/nomad/**/*.test.ts"],
          testTimeout: 300_000,
          hookTimeout: 300_000,
          maxWorkers: 2,
          maxConcurrency: 6,
          sequence: { groupOrder: 1 },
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
