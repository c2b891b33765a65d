/** Runs the real compiler on this example. */
import { fileURLToPath } from "node:url";
import ts from "typescript";

const inExample = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** The compiler's errors, if any, with `editPayment` applied to payment.ts in memory. */
export function compile(editPayment = (source: string) => source): string {
  const { options } = ts.convertCompilerOptionsFromJson(
    { strict: true, target: "es2022", module: "nodenext", types: ["node"], skipLibCheck: true, noEmit: true },
    inExample("."),
  );
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => {
    const source = ts.sys.readFile(path);
    return source !== undefined && path.endsWith("/checkout/payment.ts") ? editPayment(source) : source;
  };
  const program = ts.createProgram([inExample("responses.ts"), inExample("orders-file.ts")], options, host);
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host);
}
