package dev.dunlin.it.console;

import static dev.dunlin.it.Fields.text;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.Database;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.webhook.Receiver;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * Gives an account the faults that reconciliation finds. Closing it mends those that the audit
 * would see.
 */
final class TroubledAccount implements AutoCloseable {
  private final Sandbox shop;
  private final Database database;
  private final ApiClient operator;

  TroubledAccount(Sandbox shop) {
    this.shop = shop;
    this.database = Database.of(shop.dunlin());
    this.operator = shop.dunlin().operator();
  }

  /** A subscription whose next renewal is parked. */
  String parkedSubscription(String error) {
    String subscription = shop.subscribe(shop.customer("tok_ok"), shop.monthlyPrice(1000));
    database.run(
        "update due_work set parked_at = now(), failures = 3, last_error = ? where subject_id = ?",
        error,
        subscription);
    return subscription;
  }

  /** Breaks two of the audit's rules. */
  void plantBalance(String customer, int atoms) {
    database.run(
        "update customer set balances = ? where id = ?", "{\"USD\":" + atoms + "}", customer);
  }

  /** Runs the job so that it fails in its last step, the audit, and returns the execution's id. */
  String failedExecution() {
    return failedExecution("check_violation", "planted");
  }

  /** The database answers with this condition and message, and quotes a row as it does. */
  String failedExecution(String condition, String message) {
    plantBalance(shop.api().create("/v1/customers", Map.of()), 5);
    String name = "dies_" + shop.id();
    database.alter(
        """
        create function %1$s() returns trigger language plpgsql as $$
        begin raise %3$s using message = '%4$s', detail = 'Failing row contains (private).'; end $$;
        create trigger %1$s before insert on finding for each row
        when (new.account_id = '%2$s' and new.kind = 'money_is_conserved') execute function %1$s()
        """
            .formatted(name, shop.id(), condition, message));
    try {
      String id = operator.create("/v1/jobs/reconcile/executions", Map.of("account_id", shop.id()));
      await(id, "failed");
      return id;
    } finally {
      database.alter("drop function " + name + " cascade");
      mendBalances();
    }
  }

  JsonNode await(String execution, String status) {
    return Receiver.patiently()
        .until(
            () -> operator.get("/v1/job-executions/" + execution),
            run -> text(run, "status").equals(status));
  }

  void mendBalances() {
    database.run("update customer set balances = null where account_id = ?", shop.id());
  }

  @Override
  public void close() {
    mendBalances();
    database.run("delete from due_work where account_id = ? and parked_at is not null", shop.id());
  }
}
