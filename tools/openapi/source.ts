import ts from 'typescript';

/** The service's source, as the type checker sees it. */
export class Source {
  readonly checker: ts.TypeChecker;
  private readonly declarations: ts.DeclarationStatement[];

  constructor(include: string[]) {
    const config = ts.readConfigFile('tsconfig.json', (path) => ts.sys.readFile(path)).config as object;
    const { fileNames, options } = ts.parseJsonConfigFileContent({ ...config, include }, ts.sys, '.');
    const program = ts.createProgram(fileNames, options);
    this.checker = program.getTypeChecker();
    this.declarations = fileNames
      .flatMap((name) => [...(program.getSourceFile(name)?.statements ?? [])])
      .filter(
        (node) => ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
      );
  }

  typeNamed(name: string): ts.Type {
    const [only, ...others] = this.declarations.filter((node) => node.name?.text === name);
    if (!only || others.length > 0) throw new Error(`The source must have exactly one type named ${name}.`);
    return this.checker.getTypeAtLocation(only);
  }

  /** Whether the symbol is a top-level class, interface or type alias of ours. */
  declares(symbol: ts.Symbol | undefined): symbol is ts.Symbol {
    return this.declarations.includes(symbol?.declarations?.[0] as ts.DeclarationStatement);
  }

  /** The doc comment, on one line. */
  commentOn(symbol: ts.Symbol): string {
    return ts.displayPartsToString(symbol.getDocumentationComment(this.checker)).replace(/\s+/g, ' ');
  }
}
