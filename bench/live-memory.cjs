// Loaded into the server, to say how much memory it holds once the garbage is gone.
process.on("message", () => {
  globalThis.gc?.();
  process.send?.(process.memoryUsage());
});
