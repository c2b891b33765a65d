/** The names that a build offers, read from its declarations and its code. */
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";

const ENTRIES = ["index", "boundary", "union", "testing"];

function declaredNames(dist: string) {
  const files = ENTRIES.map((entry) => join(dist, `${entry}.d.ts`));
  const program = ts.createProgram(files, { types: [], strict: true, module: ts.ModuleKind.NodeNext });
  const checker = program.getTypeChecker();
  return ENTRIES.flatMap((entry) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(join(dist, `${entry}.d.ts`)) as ts.Node);
    return checker.getExportsOfModule(module as ts.Symbol).flatMap((exported) => {
      const symbol = checker.getAliasedSymbol(exported);
      const members =
        symbol.flags & ts.SymbolFlags.Interface ? checker.getDeclaredTypeOfSymbol(symbol).getProperties() : [];
      const name = `${entry} type ${exported.name}`;
      return [
        name,
        ...members.filter((member) => /^(?!__)\w/.test(member.name)).map((member) => `${name}#${member.name}`),
      ];
    });
  });
}

async function runningNames(dist: string) {
  const load = (entry: string) => import(pathToFileURL(join(dist, `${entry}.js`)).href);
  const modules = await Promise.all(ENTRIES.map(load));
  const [{ ok, err, some, none, ResultAsync }] = modules;
  const { rules, configs } = (await load("eslint")).default;
  const list = (prefix: string, names: string[]) =>
    names.filter((name) => /^\w/.test(name)).map((name) => prefix + name);
  const instances = { Ok: ok(1), Err: err(1), Some: some(1), None: none(), ResultAsync: ResultAsync.ok(1) };
  return [
    ...ENTRIES.flatMap((entry, i) => list(`${entry} value `, Object.keys(modules[i]))),
    ...Object.entries(instances).flatMap(([name, value]) =>
      list(`method ${name}#`, Object.getOwnPropertyNames(Object.getPrototypeOf(value))),
    ),
    ...list("static ResultAsync.", Object.keys(ResultAsync)),
    ...list("config ", Object.keys(configs)),
    ...Object.entries<any>(rules).flatMap(([name, { meta }]) => [
      `rule ${name}`,
      ...list(`rule ${name} option `, Object.keys(meta.schema[0]?.properties ?? {})),
      ...list(`rule ${name} message `, Object.keys(meta.messages)),
    ]),
  ];
}

export const surfaceOf = async (dist: string) => [...declaredNames(dist), ...(await runningNames(dist))].sort();
