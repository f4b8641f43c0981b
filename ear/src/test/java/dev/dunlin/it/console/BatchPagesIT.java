package dev.dunlin.it.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.RunsAlone;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.webhook.Receiver;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@RunsAlone
class BatchPagesIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-04-01");
  private final ConsoleClient admin = ConsoleClient.admin(deployed()).in(shop);
  private final Database database = Database.of(deployed());

  @Test
  void parkedWorkIsFoundResolvedAndRetriedInItsOwnAccountOnly() {
    String subscription = shop.subscribe(shop.customer("tok_ok"), shop.monthlyPrice(1000));
    String setZone = "update subscription set time_zone = ? where id = ?";
    database.run(setZone, "Nowhere/Land", subscription);
    shop.advanceTo("2027-05-02");
    database.run(setZone, "UTC", subscription);
    ConsoleAnswer execution =
        until("Completed", admin.submit("/jobs/reconcile/start", Map.of("account_id", shop.id())));
    assertThat(execution.rows())
        .anyMatch(row -> row.startsWith("Audit Completed 1 account checked"));
    String resolve = execution.link("Resolve");

    ConsoleClient elsewhere = admin.in(Sandbox.onWallClock(deployed()));
    assertThat(elsewhere.get("parked-work").rows()).isEmpty();
    assertThat(elsewhere.get("findings").rows()).isEmpty();
    elsewhere.get("parked-work/" + subscription + "/retry").expect(404);
    elsewhere.get(resolve.substring(resolve.indexOf("findings"))).expect(404);

    admin.submit(resolve, Map.of("resolution", "Mended the zone")).expect(200);
    assertThat(admin.get(resolve.replace("/resolve", "")).text())
        .contains("Resolved", "Mended the zone", ConsoleLogin.admin(deployed()).username());
    admin.submit(resolve, Map.of()).expect(409);

    ConsoleAnswer parked = admin.get("parked-work");
    assertThat(parked.rows()).singleElement().asString().contains("Nowhere/Land");
    assertThat(admin.submit(parked.link("Retry"), Map.of()).text()).contains("No work is parked");
    Receiver.patiently().until(() -> shop.invoices(subscription).size() == 2);
  }

  @Test
  void aStoppedJobIsRestartedOrAbandoned() throws SQLException {
    assertThat(
            admin
                .submit("/jobs/reconcile/start", Map.of("account_id", "acc_1"))
                .errorOf("account_id"))
        .contains("No such account");
    assertThat(
            admin
                .submit(
                    "/jobs/reconcile/start",
                    Map.of(
                        "account_id",
                        shop.id(),
                        "from",
                        "2027-04-02T00:00",
                        "to",
                        "2027-04-01T00:00"))
                .errorOf("to"))
        .isEqualTo("The second time must be after the first.");
    ConsoleAnswer restarted =
        until("Completed", admin.submit(stoppedJob().link("Restart"), Map.of()));
    admin.submit(restarted.url() + "/abandon", Map.of()).expect(409);

    ConsoleAnswer abandoned =
        until("Abandoned", admin.submit(stoppedJob().link("Abandon"), Map.of()));
    assertThat(admin.submit(abandoned.url() + "/restart", Map.of()).expect(409).text())
        .contains("job execution");
  }

  @Test
  void anOperatorControlsOnlyTheJobsThatTheyMayStart() {
    ConsoleClient operator =
        ConsoleClient.signedIn(deployed(), ConsoleLogin.withCheapHash(deployed(), "operator"));
    Map<String, String> here = Map.of("account_id", shop.id());
    ConsoleAnswer retention = until("Completed", admin.submit("/jobs/retention/start", here));
    ConsoleAnswer reconcile = until("Completed", operator.submit("/jobs/reconcile/start", here));

    operator.get("/jobs/retention/start").expect(403);
    operator.get(retention.url().toString()).expect(200);
    for (String action : List.of("/stop", "/restart", "/abandon")) {
      operator.get(retention.url() + action).expect(403);
      admin.get(retention.url() + action).expect(200);
      operator.get(reconcile.url() + action).expect(200);
    }
  }

  /** The lock holds the job in its third step until it has been told to stop. */
  private ConsoleAnswer stoppedJob() throws SQLException {
    ConsoleAnswer stopping;
    try (Connection lock = database.begin()) {
      Database.run(lock, "lock table refund");
      ConsoleAnswer started =
          admin.submit("/jobs/reconcile/start", Map.of("account_id", shop.id()));
      Receiver.patiently()
          .until(
              () ->
                  !database
                      .run(
                          "select pid from pg_locks where relation = 'refund'::regclass and not granted")
                      .isEmpty());
      assertThat(admin.get(started.url().toString()).html().select("[data-live]")).hasSize(1);
      stopping = admin.submit(started.link("Stop"), Map.of()).expect(200);
    }
    return until("Stopped", stopping);
  }

  private ConsoleAnswer until(String status, ConsoleAnswer execution) {
    return Receiver.patiently()
        .until(
            () -> admin.get(execution.expect(200).url().toString()),
            page -> page.texts(".heading .badge").equals(List.of(status)));
  }
}
