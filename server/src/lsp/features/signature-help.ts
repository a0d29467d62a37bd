import type { ServerCapabilities, SignatureInformation } from "vscode-languageserver";
import { isInDynamicCall, signatureHelpAt, type Signature } from "../../ide/signature-help";
import { Project } from "../project";
import type { Session } from "../session";

export function signatureHelp(session: Session): ServerCapabilities {
  const project = new Project(session);
  const support = session.client.textDocument?.signatureHelp?.signatureInformation;

  function toProtocol({ label, parameters }: Signature): SignatureInformation {
    const takesOffsets = support?.parameterInformation?.labelOffsetSupport;
    return {
      label,
      parameters: parameters.map(({ start, end }) => ({
        label: takesOffsets ? [start, end] : label.slice(start, end),
      })),
    };
  }

  session.connection.onSignatureHelp((parameters, token) =>
    project.work(parameters, token, isInDynamicCall, function* ({ program, offset }) {
      const { compilation } = program;
      const help = yield* signatureHelpAt(compilation, offset, project.whatIf(compilation));
      return help && { ...help, signatures: help.signatures.map(toProtocol), activeSignature: 0 };
    }),
  );
  return { signatureHelpProvider: { triggerCharacters: ["(", ","], retriggerCharacters: [")"] } };
}
