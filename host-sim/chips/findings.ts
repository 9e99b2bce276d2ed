/** All breaches of one rule. */
export interface Finding {
  /** An error means that data may be lost; a warning, that the datasheet advises against it. */
  severity: "error" | "warning";
  /** The datasheet's symbol, such as `tPW`, where it has one. */
  rule: string;
  message: string;
  remedy: string;
  count: number;
  firstNs: number;
  /** The shortest time seen, for a rule about time. */
  measuredNs?: number;
  requiredNs?: number;
}

export type Rule = Pick<Finding, "severity" | "rule" | "message" | "remedy">;

/** Groups repeats, so that a million bad strobes are one line. */
export class Findings {
  private readonly byRule = new Map<string, Finding>();

  add(rule: Rule, timeNs: number, measuredNs?: number, requiredNs?: number): void {
    const key = `${rule.severity} ${rule.rule}`;
    let finding = this.byRule.get(key);
    if (!finding) this.byRule.set(key, (finding = { ...rule, count: 0, firstNs: timeNs }));
    finding.count++;
    if (measuredNs !== undefined && measuredNs < (finding.measuredNs ?? Infinity)) {
      finding.measuredNs = measuredNs;
      finding.requiredNs = requiredNs;
    }
  }

  /** Errors first, each kind in the order that it first happened. */
  list(): Finding[] {
    const all = [...this.byRule.values()].map((finding) => ({ ...finding }));
    return all.sort((a, b) => a.severity.localeCompare(b.severity) || a.firstNs - b.firstNs);
  }
}
