// What Vite needs beyond the common hooks. It builds workers and installed packages apart from the
// page, each with its own list of plugins, and leaves a server's packages to Node.
import { resolve } from "node:path";
import { packagesWithSources } from "./packages.js";
import { SOURCE, compilingHooks } from "./plugin.js";

/** @import { Plugin, UserConfig, ViteDevServer } from "vite" */
/** @import { Options } from "../types/options.cjs" */

/**
 * @param {Options} [options]
 * @returns {Plugin}
 */
export function vitePlugin(options = {}) {
  /** @type {ViteDevServer | undefined} */
  let server;
  /** The modules that did not compile. Vite does not know which files they wait for. */
  const broken = new Set();
  /** @type {import("./plugin.js").Project} */
  const project = {
    root: process.cwd(),
    onCompiled(file, awaited) {
      if (awaited === null) broken.delete(file);
      if (awaited === null || !server) return false;
      broken.add(file);
      server.watcher.add(awaited);
      return true;
    },
  };
  const hooks = /** @type {Plugin} */ (compilingHooks(options, "vite", project));

  /**
   * @param {boolean} hasRolldown
   * @param {string} root
   * @returns {Promise<UserConfig["optimizeDeps"]>}
   */
  async function forInstalledPackages(hasRolldown, root) {
    // Vite builds them again when a plugin's name changes.
    const name = `lambdascript ${JSON.stringify(options)}`;
    if (hasRolldown) return { rolldownOptions: { plugins: [{ ...hooks, name }] } };
    const externs = options.externs?.startsWith(".") ? resolve(root, options.externs) : options.externs;
    // A plugin that is linked from its folder may lack unplugin.
    const adapter = await import("../esbuild.js").catch(() => null);
    return adapter ? { esbuildOptions: { plugins: [{ ...adapter.default({ ...options, externs }), name }] } } : {};
  }

  return {
    ...hooks,

    async config(config) {
      const root = resolve(config.root ?? "");
      return {
        worker: { plugins: () => [{ ...hooks }] },
        optimizeDeps: await forInstalledPackages(Boolean(this?.meta?.rolldownVersion), root),
        ssr: { noExternal: packagesWithSources(root) },
      };
    },

    configResolved(config) {
      project.root = config.root;
    },

    configureServer(started) {
      server = started;
      server.watcher.on("all", (_event, file) => {
        if (broken.size === 0 || !SOURCE.test(file)) return;
        started.moduleGraph.invalidateAll();
        started.ws.send({ type: "full-reload" });
      });
    },
  };
}
