/** A script that launcher.ts runs cannot import by itself, so its bundle has a stand-in for this file. */
export const importModule = (url: string): Promise<unknown> => import(url);
