package dev.dunlin.export;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Json;
import java.util.Arrays;

/** What can be exported. */
public enum ExportKind {
  CUSTOMERS,
  SUBSCRIPTIONS,
  INVOICES,
  INVOICE_LINES,
  CHARGES,
  REFUNDS,
  CREDIT_NOTES,
  EVENTS;

  /** By its name in a path, with hyphens or underscores. */
  public static ExportKind named(String name) {
    return Arrays.stream(values())
        .filter(kind -> kind.pathName().equals(name.replace('_', '-')))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.notFound("export", name, "kind")
                    .with("kinds", Arrays.stream(values()).map(ExportKind::pathName).toList()));
  }

  public String pathName() {
    return Json.name(this).replace('_', '-');
  }
}
