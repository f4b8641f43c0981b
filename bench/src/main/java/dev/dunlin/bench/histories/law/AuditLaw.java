package dev.dunlin.bench.histories.law;

import static dev.dunlin.bench.histories.shop.Fields.each;
import static dev.dunlin.bench.histories.shop.Fields.is;
import static dev.dunlin.bench.histories.shop.Fields.text;

import dev.dunlin.bench.histories.shop.Shop;
import java.util.List;

/** Dunlin's own audit is clean, and none of the account's work has been set aside. */
public final class AuditLaw {
  private static final String LAW = "The audit is clean";

  private AuditLaw() {}

  public static void check(Shop shop) {
    Violation.requireEqual(
        LAW,
        "the broken invariants",
        List.of(),
        each(shop.operator.get("/v1/audit?account_id=" + shop.accountId), "violations").stream()
            .map(violation -> text(violation, "invariant"))
            .toList());
    Violation.requireEqual(
        LAW,
        "the parked work",
        List.of(),
        shop.operator.list("/v1/parked-work").stream()
            .filter(parked -> is(parked, "account_id", shop.accountId))
            .toList());
  }
}
