import type { SignatureHelpContext } from "vscode-languageserver/node";

interface Sent {
  call: string;
  labels: string[];
  active: number;
  wasPicked: boolean;
}

/** Keeps an overload that the user picked while they type. One that we picked follows the arguments. */
export class OverloadChoice {
  private last?: Sent;

  /** `call` tells one call from another, and `best` is the overload that fits its arguments. */
  choose(call: string, labels: string[], best: number, context: SignatureHelpContext | undefined): number {
    const picked = context?.isRetrigger ? this.pickedIn(call, labels, context) : -1;
    this.last = { call, labels, active: picked < 0 ? best : picked, wasPicked: picked >= 0 };
    return this.last.active;
  }

  private pickedIn(
    call: string,
    labels: readonly string[],
    { activeSignatureHelp: showing }: SignatureHelpContext,
  ): number {
    const shown = showing?.signatures.map(({ label }) => label) ?? [];
    const active = showing?.activeSignature ?? 0;
    // What is showing may be another provider's, so only labels are compared.
    const sent = this.last?.labels.join("\n") === shown.join("\n") ? this.last : undefined;
    if (!sent) return labels.indexOf(shown[active] ?? "");
    if (sent.call !== call || (active === sent.active && !sent.wasPicked)) return -1;
    // A generic overload's label changes as its arguments are typed.
    return shown.length === labels.length ? active : labels.indexOf(shown[active] ?? "");
  }
}
