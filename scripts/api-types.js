// Spells out the package's exported types, a line for each member, so that any change to one shows as a changed line.
import { join } from 'node:path';
import ts from 'typescript';
import { root } from './setup.js';

const entries = { 'snapwire/client': 'client/index.ts', snapwire: 'index.ts' };

const isObject = (type) => type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);

/** The controls' classes are recorded as they are declared, so that each member has one line however many inherit it. */
function declaredLines(source) {
  const text = (node) => node.getText(source).replace(/\s+/g, ' ');
  const linesOf = (place, type, separator) => {
    if (ts.isIntersectionTypeNode(type)) return type.types.flatMap((part) => linesOf(place, part, ' has '));
    if (!ts.isTypeLiteralNode(type)) return [`${place}${separator}${text(type)}`];
    return type.members.map((member) => `${place}.${text(member.name)}: ${text(member.type)}`);
  };
  return source.statements.flatMap((node) => {
    if (ts.isTypeAliasDeclaration(node))
      return (node.type.types ?? [node.type]).map((nick) => `${node.name.text} = ${text(nick)}`);
    if (!ts.isInterfaceDeclaration(node)) return [];
    return node.members.flatMap(({ name, type }) =>
      linesOf(`${node.name.text}.${text(name)}`, type, ts.isIndexedAccessTypeNode(type) ? ' has ' : ': '),
    );
  });
}

export function typeLines() {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(
    Object.values(entries).map((path) => join(root, path)),
    options,
  );
  const checker = program.getTypeChecker();
  const controlClasses = program.getSourceFile(join(root, 'client/controls/classes.ts'));
  const lines = declaredLines(controlClasses);
  /** A type goes by its exported name or, failing that, by the place where it is first met. */
  const names = new Map();

  const plain = (type) =>
    checker.typeToString(
      type,
      undefined,
      ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
    );
  const isBuiltIn = (symbol) =>
    symbol?.declarations?.some((node) => /\/(typescript\/lib|@types\/node)\//.test(node.getSourceFile().fileName));
  const isHidden = ({ name, valueDeclaration: node }) =>
    name.startsWith('#') ||
    name === 'prototype' ||
    (node &&
      (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier ||
        ts.getJSDocTags(node).some((tag) => tag.tagName.text === 'internal')));
  const discriminant = (type) => {
    const tag = type.getProperty('type') ?? type.getProperty('0');
    return tag && checker.getTypeOfSymbol(tag).isStringLiteral() ? checker.getTypeOfSymbol(tag).value : undefined;
  };

  function signature(declared, place) {
    const parameters = declared.parameters.map((symbol) => {
      const node = symbol.valueDeclaration;
      const type = refer(checker.getTypeOfSymbol(symbol), `${place}(${symbol.name})`);
      return `${node?.dotDotDotToken ? '...' : ''}${type}${node?.questionToken || node?.initializer ? '?' : ''}`;
    });
    return `(${parameters.join(', ')}) => ${refer(declared.getReturnType(), `${place}()`)}`;
  }

  function listMembers(type, name) {
    for (const symbol of checker
      .getPropertiesOfType(type)
      .filter((each) => !isHidden(each) && !(isBuiltIn(each) && each.parent))) {
      const place = `${name}.${symbol.name.replace(/^__@(\w+)@\d+$/, '[Symbol.$1]')}`;
      const optional = symbol.flags & ts.SymbolFlags.Optional;
      const member = checker.getTypeOfSymbol(symbol);
      lines.push(
        `${place}${optional ? '?' : ''}: ${refer(member, place).replace(optional ? / \| undefined$/ : /^$/, '')}`,
      );
    }
    for (const { keyType, type: value } of checker.getIndexInfosOfType(type)) {
      lines.push(`${name}[${plain(keyType)}]: ${refer(value, `${name}[]`)}`);
    }
    for (const each of type.getConstructSignatures()) {
      if (!isHidden({ name, valueDeclaration: each.declaration })) lines.push(`new ${name}: ${signature(each, name)}`);
    }
  }

  function alternatives(union, place) {
    const members = union.types.toSorted((a, b) => (plain(a) < plain(b) ? -1 : 1));
    const objects = members.filter(isObject);
    const placeOf = (each) => (objects.length > 1 ? `${place}<${discriminant(each) ?? objects.indexOf(each)}>` : place);
    return members.map((each) => refer(each, placeOf(each))).sort((a, b) => (a === 'undefined') - (b === 'undefined'));
  }

  /** Spells a type out. An object's members get lines of their own. */
  function spell(type, place) {
    if (type.symbol?.declarations?.[0].getSourceFile() === controlClasses) return plain(type);
    if (type.isUnion()) return alternatives(type, place).join(' | ');
    if (!isObject(type)) return plain(type);
    const inner = type.objectFlags & ts.ObjectFlags.Reference ? checker.getTypeArguments(type) : [];
    const each = (suffix) => inner.map((argument, index) => refer(argument, `${place}${suffix(index)}`));
    if (checker.isTupleType(type)) {
      const marks = type.target.elementFlags.map((flags) =>
        flags & ts.ElementFlags.Optional ? '?' : flags & ts.ElementFlags.Variable ? '...' : '',
      );
      return `[${each((index) => `[${index}]`)
        .map((element, index) => element + marks[index])
        .join(', ')}]`;
    }
    if (isBuiltIn(type.symbol) && type.symbol.name !== '__type') {
      return type.symbol.name + (inner.length > 0 ? `<${each(() => '').join(', ')}>` : '');
    }
    if (type.getCallSignatures().length > 0)
      return type
        .getCallSignatures()
        .map((one) => signature(one, place))
        .join(' & ');
    if (type.symbol && names.has(checker.getDeclaredTypeOfSymbol(type.symbol)) && inner.length > 0 && !names.has(type))
      return plain(type);
    if (!names.has(type)) names.set(type, place);
    listMembers(type, place);
    return place;
  }

  const spelling = new Set();
  function refer(type, place) {
    if (names.has(type)) return names.get(type);
    if (spelling.has(type)) return plain(type);
    spelling.add(type);
    const spelt = spell(type, place);
    spelling.delete(type);
    return spelt;
  }

  const exported = new Map();
  for (const [entry, path] of Object.entries(entries)) {
    for (const alias of checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(join(root, path))),
    )) {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      lines.push(`${entry} exports ${alias.name}`);
      if (symbol.flags & ts.SymbolFlags.Type) exported.set(alias.name, checker.getDeclaredTypeOfSymbol(symbol));
      if (symbol.flags & ts.SymbolFlags.Value) exported.set(`typeof ${alias.name}`, checker.getTypeOfSymbol(symbol));
    }
  }
  const ordered = [...exported].sort(([a], [b]) => (a < b ? -1 : 1));
  for (const [name, type] of ordered) if (!type.intrinsicName && !names.has(type)) names.set(type, name);
  for (const [name, type] of ordered) {
    const first = names.get(type) ?? name;
    // A line for each alternative, so that a new one is an addition and not a change.
    const spelt = first !== name ? [first] : type.isUnion() ? alternatives(type, name) : [spell(type, name)];
    lines.push(...spelt.filter((one) => one !== name).map((one) => `${name} = ${one}`));
  }
  return lines;
}
