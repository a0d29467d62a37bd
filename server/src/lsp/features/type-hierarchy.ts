import { SymbolKind, type ServerCapabilities, type TypeHierarchyItem } from "vscode-languageserver";
import { NO_IMPORTERS } from "../../ide/names/program";
import { relatedTypes, typeAt, type TypeItem } from "../../ide/type-hierarchy";
import { mapEach, type Work } from "../../solvers/work";
import { Project } from "../project";
import type { Session } from "../session";

export function typeHierarchy(session: Session): ServerCapabilities {
  const project = new Project(session);

  function toProtocol({ name, signature, source, file }: TypeItem): TypeHierarchyItem {
    const { uri, range } = project.location(file, source.whole);
    const selectionRange = project.location(file, source.name).range;
    return { name, kind: SymbolKind.Class, detail: signature, uri, range, selectionRange };
  }

  /** The item's file need not be open, and its subtypes may be in any file that imports it. */
  function* related(
    direction: "supertypes" | "subtypes",
    item: TypeHierarchyItem,
  ): Work<TypeHierarchyItem[]> {
    const compilation = yield* project.compilationAt(item.uri);
    if (!compilation) return [];
    const offset = session.documents.of(compilation.root).offsetAt(item.selectionRange.start);
    const type = typeAt(compilation, offset);
    if (!type) return [];
    const importers =
      direction === "subtypes" ? project.importersBeside(compilation) : NO_IMPORTERS;
    const compilations = [compilation];
    for (const loading of importers.naming(type.name)) {
      const importer = yield* loading;
      if (importer) compilations.push(importer.compilation);
    }
    return yield* mapEach(relatedTypes(direction, type.source.name, compilations), toProtocol);
  }

  const requests = session.connection.languages.typeHierarchy;
  requests.onPrepare(({ textDocument, position }, token) =>
    session.withCompilation(textDocument, token, (compilation, positions) => {
      const type = typeAt(compilation, positions.offset(position));
      return type && [toProtocol(type)];
    }),
  );
  requests.onSupertypes(({ item }, token) =>
    session.work(
      session.undisturbed(() => related("supertypes", item)),
      token,
    ),
  );
  requests.onSubtypes(async ({ item }, token) => {
    await session.importers.untilSurveyed(token);
    return session.work(
      session.undisturbed(() => related("subtypes", item)),
      token,
    );
  });
  return { typeHierarchyProvider: true };
}
