package dev.dunlin.bench.faults;

import dev.dunlin.cli.client.ApiClient;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The four conditions that must hold at the end of a run. */
record Verdict(Cluster cluster, List<Shop> shops, UnreliableGateway gateway, Set<String> received) {
  static final int CONDITIONS = 4;

  private static final int SHOWN = 5;

  /** Prints each condition with its violations, and returns how many are violated. */
  long print() {
    Map<String, List<String>> conditions = new LinkedHashMap<>();
    conditions.put("each period charged exactly once", wrongCharges());
    conditions.put("every event received", missingEvents());
    conditions.put("invoice numbers gapless", numberGaps());
    conditions.put("the audit clean", auditViolations());
    conditions.forEach(
        (condition, violations) -> {
          System.out.printf(
              "  %s: %s%n",
              condition, violations.isEmpty() ? "holds" : "VIOLATED " + violations.size());
          violations.stream()
              .limit(SHOWN)
              .forEach(violation -> System.out.println("    " + violation));
        });
    return conditions.values().stream().filter(violations -> !violations.isEmpty()).count();
  }

  /** One for each condition, to show that its check can fail. */
  void plantFaults() {
    gateway.plantDoubleCharge();
    received.remove(cluster.query("select max(id) from event").get(0));
    cluster.query(
        "update invoice set sequence_number = sequence_number + 1 where id = (select id from invoice order by sequence_number desc nulls last limit 1)");
    cluster.query(
        "update customer set balances = '{\"USD\":5}' where id = (select min(id) from customer)");
  }

  /** Dunlin says only which period a key is for; the debts and the money are known without it. */
  private List<String> wrongCharges() {
    Map<String, String> periodByKey =
        cluster
            .query(
                "select charge.id || ' ' || (period_start at time zone 'UTC')::date from charge join invoice on invoice.id = invoice_id where charge.status = 'SUCCEEDED' and invoice.status = 'PAID'")
            .stream()
            .map(row -> row.split(" ", 2))
            .collect(Collectors.toMap(row -> row[0], row -> row[1]));
    Map<String, Integer> surplus = new TreeMap<>();
    shops.stream().flatMap(Shop::debts).forEach(debt -> surplus.put(debt, -1));
    for (UnreliableGateway.Entry entry : gateway.book()) {
      String period = periodByKey.getOrDefault(entry.key(), "no paid invoice");
      surplus.merge(Shop.debt(entry.token(), period, entry.amountAtom()), 1, Integer::sum);
    }
    return surplus.entrySet().stream()
        .filter(debt -> debt.getValue() != 0)
        .map(debt -> debt.getKey() + (debt.getValue() < 0 ? " is missing" : " is too much"))
        .toList();
  }

  private List<String> missingEvents() {
    List<String> missing = new ArrayList<>(cluster.query("select id from event"));
    missing.removeIf(received::contains);
    // An event that was never logged would otherwise go unnoticed.
    missing.addAll(
        cluster.query(
            """
            select 'no single invoice.paid for ' || id from invoice
            where (select count(*) from event where aggregate_id = invoice.id and type = 'invoice.paid') <> 1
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
