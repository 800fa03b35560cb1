// A study is a plain folder, which may have no package.json and no node_modules.
import type { ResolveHook } from "node:module";

const PACKAGE_NAME = /^[@\w][^:]*$/;
const OWN_SCRIPT = /^file:(?!.*\/node_modules\/).*\.[jt]s$/;

/** A package that the study lacks is looked for from here, and the study's scripts are ES modules. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  let found;
  try {
    found = await next(specifier, context);
  } catch (error) {
    if (!PACKAGE_NAME.test(specifier)) throw error;
    found = await Promise.resolve(next(specifier, { ...context, parentURL: import.meta.url })).catch(() => {
      throw error;
    });
  }
  return !PACKAGE_NAME.test(specifier) && OWN_SCRIPT.test(found.url) ? { ...found, format: "module" } : found;
};
