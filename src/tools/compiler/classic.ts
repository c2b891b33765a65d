/** TypeScript 5 and 6, which run in this process. */
import type * as TS from "typescript";
import { type Checker, type Compiler, isProjectFile, type Problem, type Project } from "./checker.js";
import { ts } from "./syntax.js";

const checkers = new WeakMap<TS.Program, Checker>();

/** `TypeFormatFlags.NoTruncation` and `UseAliasDefinedOutsideCurrentScope`, which are the same in every version. */
export const PRINT_WHOLE = 1 | (1 << 14);

export function checkerOf(program: TS.Program): Checker {
  const known = checkers.get(program);
  if (known) return known;
  const checker = program.getTypeChecker();
  const ours: Checker = {
    typeAt: (node) => checker.getTypeAtLocation(node),
    contextualType: (expression) => checker.getContextualType(expression as TS.Expression),
    symbolAt: (node) => checker.getSymbolAtLocation(node),
    shorthandValue: (property) => checker.getShorthandAssignmentValueSymbol(property),
    resolveName: (name, place) => checker.resolveName(name, place, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false),
    resolvedSignature: (call) => checker.getResolvedSignature(call as TS.CallExpression),
    signatureOf: (fn) => checker.getSignatureFromDeclaration(fn as TS.SignatureDeclaration),
    aliased: (symbol) => checker.getAliasedSymbol(symbol),
    declarationsOf: (symbol) => symbol.declarations ?? [],
    typeOfSymbol: (symbol) => checker.getTypeOfSymbol(symbol),
    exportsOf: (module) => checker.getExportsOfModule(module),
    partsOf: (type) => (type as TS.UnionType).types,
    literalOf: (type) => (type.isStringLiteral() ? type.value : undefined),
    symbolOfType: (type) => type.getSymbol(),
    property: (type, name) => checker.getPropertyOfType(checker.getApparentType(type), name),
    properties: (type) => checker.getPropertiesOfType(type),
    callSignatures: (type) => type.getCallSignatures(),
    constructSignatures: (type) => type.getConstructSignatures(),
    baseTypes: (type) => type.getBaseTypes() ?? [],
    awaited: (type) => checker.getAwaitedType(type),
    elements: (type) =>
      checker.isArrayType(type) || checker.isTupleType(type)
        ? checker.getTypeArguments(type as TS.TypeReference)
        : undefined,
    isAssignable: (source, target) => checker.isTypeAssignableTo(source, target),
    print: (type) => checker.typeToString(type, undefined, PRINT_WHOLE),
    declarationOf: (signature) => signature.declaration,
    returnType: (signature) => signature.getReturnType(),
    parameters: (signature) => signature.parameters,
    isTypeGuard: (signature) => checker.getTypePredicateOfSignature(signature) !== undefined,
    isDefaultLibrary: (file) => program.isSourceFileDefaultLibrary(file),
    prefetch: () => undefined,
  };
  checkers.set(program, ours);
  return ours;
}

export function classicCompiler(api: typeof TS): Compiler {
  const toProblems = (diagnostics: readonly TS.Diagnostic[]): Problem[] =>
    diagnostics
      .filter(({ category }) => category === api.DiagnosticCategory.Error)
      .map(({ code, messageText, file, start = 0, length = 0 }) => ({
        code,
        message: api.flattenDiagnosticMessageText(messageText, "\n"),
        fileName: file?.fileName,
        start,
        end: start + length,
      }));

  const configs = new Map<string, TS.ParsedCommandLine>();
  function parse(path: string): TS.ParsedCommandLine {
    const errors: TS.Diagnostic[] = [];
    const host = { ...api.sys, onUnRecoverableConfigFileDiagnostic: (error: TS.Diagnostic) => errors.push(error) };
    const config = configs.get(path) ??
      api.getParsedCommandLineOfConfigFile(path, { noEmit: true, emitDeclarationOnly: false }, host) ?? {
        options: {},
        fileNames: [],
        errors,
      };
    configs.set(path, config);
    return config;
  }

  function open(configPath: string, overlay?: ReadonlyMap<string, string>): Project {
    const { options, fileNames, projectReferences = [] } = parse(configPath);
    const host = Object.assign(api.createCompilerHost(options), {
      readFile: (name: string) => overlay?.get(name) ?? api.sys.readFile(name),
      jsDocParsingMode: api.JSDocParsingMode.ParseForTypeErrors,
      // As an editor does, so that a referenced project need not be built first.
      useSourceOfProjectReferenceRedirect: () => true,
    });
    const program = api.createProgram({ rootNames: fileNames, options, projectReferences, host });
    return {
      configPath,
      checker: checkerOf(program),
      files: program.getSourceFiles().filter(({ fileName }) => isProjectFile(fileName)),
      isStrict: options.strictNullChecks ?? options.strict ?? !api.version.startsWith("5."),
      fileNamed: (fileName) => program.getSourceFile(fileName),
      syntaxErrors: () => toProblems(program.getSyntacticDiagnostics()),
      typeErrors() {
        const errors = toProblems([
          ...program.getOptionsDiagnostics(),
          ...program.getGlobalDiagnostics(),
          ...program.getSemanticDiagnostics(),
        ]);
        const declares = options.declaration === true || options.composite === true;
        return errors.length === 0 && declares ? toProblems(program.getDeclarationDiagnostics()) : errors;
      },
    };
  }

  return {
    readConfig(path) {
      const config = parse(path);
      return {
        references: (config.projectReferences ?? []).map((reference) => api.resolveProjectReferencePath(reference)),
        hasFiles: config.fileNames.length > 0,
        errors: toProblems(api.getConfigFileParsingDiagnostics(config)),
      };
    },
    open,
    close: () => undefined,
  };
}
