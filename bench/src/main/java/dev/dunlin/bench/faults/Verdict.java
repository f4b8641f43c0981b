package dev.dunlin.bench.faults;

import dev.dunlin.cli.client.ApiClient;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** The conditions that must hold at the end of a run. */
record Verdict(Cluster cluster, List<Shop> shops, BookChecks book, Set<String> received) {
  /** The plant breaks it, to show that its check can fail. */
  private record Condition(String name, Supplier<List<String>> violations, Runnable plant) {}

  private static final int SHOWN = 5;

  /** Prints each condition with its violations, and returns whether all hold. */
  boolean check() {
    boolean holds = true;
    for (Condition condition : conditions()) {
      holds &= print(condition.name(), condition.violations().get());
    }
    return holds;
  }

  /** One plant may break several conditions, so each check must find something new in its own. */
  boolean findsEachPlant() {
    boolean findsAll = true;
    for (Condition condition : conditions()) {
      List<String> before = condition.violations().get();
      condition.plant().run();
      List<String> found = new ArrayList<>(condition.violations().get());
      before.forEach(found::remove);
      findsAll &= !print(condition.name(), found);
    }
    return findsAll;
  }

  private List<Condition> conditions() {
    return List.of(
        new Condition(
            "each period charged exactly once",
            book::wrongCharges,
            () -> book.plantSecond(Book.Kind.CHARGE, false)),
        new Condition(
            "each refund made exactly once",
            book::wrongRefunds,
            () -> book.plantSecond(Book.Kind.REFUND, false)),
        new Condition(
            "nothing charged after a cancellation",
            book::chargesAfterCancellation,
            book::plantChargeAfterCancellation),
        new Condition(
            "nothing moved while held",
            book::movedWhileHeld,
            () -> book.plantSecond(Book.Kind.REFUND, true)),
        new Condition(
            "the records agree with the book",
            book::wrongRecords,
            () ->
                cluster.query(
                    "update refund set reference = 'planted' where id = (select max(id) from refund)")),
        new Condition(
            "nothing left to match by hand",
            this::openFindings,
            () ->
                cluster.query(
                    "insert into finding (id, account_id, kind, status, object_id, message) select 'planted', account_id, 'charge_held', 'NEEDS_ATTENTION', id, 'Planted.' from charge limit 1")),
        new Condition(
            "every event received",
            this::missingEvents,
            () -> received.remove(cluster.query("select max(id) from event").get(0))),
        new Condition(
            "invoice numbers gapless",
            this::numberGaps,
            () ->
                cluster.query(
                    "update invoice set sequence_number = sequence_number + 1 where id = (select id from invoice order by sequence_number desc nulls last limit 1)")),
        new Condition(
            "the audit clean",
            this::auditViolations,
            () ->
                cluster.query(
                    "update customer set balances = '{\"USD\":5}' where id = (select min(id) from customer)")));
  }

  private static boolean print(String condition, List<String> violations) {
    System.out.printf(
        "  %s: %s%n", condition, violations.isEmpty() ? "holds" : "VIOLATED " + violations.size());
    violations.stream().limit(SHOWN).forEach(violation -> System.out.println("    " + violation));
    return violations.isEmpty();
  }

  private List<String> openFindings() {
    return cluster.query(
        """
        select kind || ' ' || object_id || ': ' || message from finding
        where status = 'NEEDS_ATTENTION' and kind <> 'paid_after_cancellation'
        """);
  }

  private List<String> missingEvents() {
    List<String> missing = new ArrayList<>(cluster.query("select id from event"));
    missing.removeIf(received::contains);
    // An event that was never logged would otherwise go unnoticed.
    missing.addAll(
        cluster.query(
            """
            select 'no single invoice.paid for ' || id from invoice
            where (select count(*) from event where aggregate_id = invoice.id and type = 'invoice.paid')
                  <> case when status = 'VOID' then 0 else 1 end
            """));
    return missing;
  }

  private List<String> numberGaps() {
    return cluster.query(
        """
        select id || ' is number ' || coalesce(sequence_number::text, 'none') || ', not ' || place
        from (select id, sequence_number,
                     row_number() over (partition by account_id order by sequence_number) as place
              from invoice) numbered
        where sequence_number is distinct from place
        """);
  }

  private List<String> auditViolations() {
    ApiClient operator = cluster.operator(cluster.servers().get(0));
    List<String> violations = new ArrayList<>();
    for (Shop shop : shops) {
      operator
          .get("/v1/audit?account_id=" + shop.id())
          .required("violations")
          .forEach(violation -> violations.add(violation.toString()));
    }
    violations.addAll(
        cluster.query(
            "select kind || ' is parked: ' || last_error from due_work where parked_at is not null"));
    return violations;
  }
}
