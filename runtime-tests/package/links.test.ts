import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, inject, test } from "vitest";
import { PAGES } from "../pages.js";

const anchorsIn = (path: string) =>
  readFileSync(path, "utf8")
    .match(/(?<=^#+ ).*/gm)
    ?.map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );

test("every link of the manual works in the installed package", () => {
  const links = PAGES.flatMap((page) => {
    const path = join(inject("installed"), "canfail", page);
    const prose = readFileSync(path, "utf8").replace(/^```[^]*?^```/gm, "");
    return [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, file = "", anchor]) => ({
      page,
      target: file ? join(dirname(path), file) : path,
      anchor,
    }));
  });
  expect(links.length).toBeGreaterThan(30);
  expect(
    links.filter(({ target, anchor }) => !existsSync(target) || (anchor && !anchorsIn(target)?.includes(anchor))),
  ).toEqual([]);
});
