import ts from 'typescript';

/** A method's or field's doc comment: its text, and the words after each of its tags. */
export interface Comment {
  text: string;
  tag(name: string): string[] | undefined;
}

/** The service's source, as the compiler sees it. */
export class Source {
  readonly checker: ts.TypeChecker;
  private readonly declarations: ts.DeclarationStatement[];

  constructor() {
    const config: unknown = ts.readConfigFile('tsconfig.json', (path) => ts.sys.readFile(path)).config;
    const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
    const own = fileNames.filter((name) => name.startsWith('src/'));
    const program = ts.createProgram(own, options);
    this.checker = program.getTypeChecker();
    this.declarations = own
      .flatMap((name) => [...(program.getSourceFile(name)?.statements ?? [])])
      .filter(
        (node) => ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
      );
  }

  typeNamed(name: string): ts.Type {
    const [only, ...others] = this.declarations.filter((node) => node.name?.text === name);
    if (!only || others.length > 0) throw new Error(`src/ must have exactly one type named ${name}.`);
    return this.checker.getTypeAtLocation(only);
  }

  isOwn(symbol: ts.Symbol | undefined): symbol is ts.Symbol {
    return this.declarations.includes(symbol?.declarations?.[0] as ts.DeclarationStatement);
  }

  method(className: string, name: string): { node: ts.MethodDeclaration; comment: Comment } {
    for (const owner of this.declarations.filter((node) => node.name?.text === className)) {
      const symbol = this.checker.getTypeAtLocation(owner).getProperty(name);
      if (symbol) return { node: symbol.valueDeclaration as ts.MethodDeclaration, comment: this.commentOn(symbol) };
    }
    throw new Error(`src/ has no method ${className}.${name}.`);
  }

  commentOn(symbol: ts.Symbol): Comment {
    const tags = symbol.getJsDocTags(this.checker);
    return {
      text: ts.displayPartsToString(symbol.getDocumentationComment(this.checker)).replace(/\s+/g, ' '),
      tag(name) {
        const found = tags.filter((tag) => tag.name === name);
        return found.length > 0
          ? found.flatMap(({ text }) => ts.displayPartsToString(text).match(/\S+/g) ?? [])
          : undefined;
      },
    };
  }
}
