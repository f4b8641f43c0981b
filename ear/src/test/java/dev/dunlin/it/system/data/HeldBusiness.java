package dev.dunlin.it.system.data;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.data.Shop;
import dev.dunlin.it.payment.FakeGateway;
import java.util.List;
import java.util.Map;

/** An account whose gateway keeps references, through a restore with a real hold. */
final class HeldBusiness implements AutoCloseable {
  private final FakeGateway gateway = new FakeGateway();

  private Sandbox account;
  private String ending;
  private String notYetRenewed;
  private String authorized;
  private String email;

  void beforeTheBackup(Node node) {
    account = Sandbox.frozenAt(node.deployed(), "2027-02-01");
    Shop shop = new Shop(account);
    gateway.connect(account, Map.of("capabilities", List.of("references")));
    String customer = gateway.customer(account, "ok");
    ending = account.subscribe(customer, account.monthlyPrice(3100));
    shop.post(
        "subscriptions/" + ending + "/schedule-cancellation",
        "{'cancel_at':'2027-03-11T00:00:00Z','refund_option':'prorated'}");
    account.advanceTo("2027-02-15");
    notYetRenewed = account.subscribe(customer, account.monthlyPrice(700));
    account.advanceTo("2027-02-28");
    authorized =
        shop.create(
            "payment-intents",
            "{'customer_id':'%s','amount_atom':900,'currency':'USD','capture_method':'manual'}",
            customer);
    shop.sentInvoice(shop.create("customers", "{'email':'buyer@example.com'}"), "Advice", "");
    email = text(shop.api().list("/v1/emails").get(0), "id");
  }

  void afterTheBackup() {
    new Shop(account).post("payment-intents/" + authorized + "/capture", "{'amount_atom':500}");
    account.advanceTo("2027-03-12");
    assertThat(gateway.taken()).containsExactly(3100L, 700L, 500L, 3100L);
    assertThat(refunded()).containsExactly(2100L);
  }

  void onHold(Node node) {
    Shop shop = node.shop(account.id(), account.key());
    Database database = Database.of(node.deployed());
    // A sandbox's emails are not sent, so this one is queued as a live account's would be.
    database.run("update email set status = 'QUEUED' where id = ?", email);
    database.run(
        "insert into due_work (subject_id, kind, account_id, lane, due_at) values (?, 'email', ?, ?, now())",
        email,
        account.id(),
        account.id());
    List<FakeGateway.Entry> charges = gateway.charges();

    shop.sandbox().advanceTo("2027-03-16");
    shop.post(
        "payments/refunds",
        "{'charge_id':'%s','amount_atom':50}",
        text(shop.sandbox().charges(notYetRenewed).get(0), "id"));
    assertThat(shop.api().list("/v1/charges?status=pending")).hasSize(2);
    shop.sandbox().runJob("recover", Map.of());

    patiently()
        .until(
            () -> table(shop.sandbox().charges(ending), "status", "refunded_amount_atom"),
            List.of("succeeded 0", "succeeded 2100")::equals);
    assertThat(text(shop.api().get("/v1/payment-intents/" + authorized), "amount_received_atom"))
        .isEqualTo("500");
    assertThat(gateway.charges()).isEqualTo(charges);
    assertThat(refunded()).containsExactly(2100L);
    assertThat(text(shop.api().get("/v1/emails/" + email), "status", "attempt_count"))
        .isEqualTo("queued 0");
  }

  void afterTheHold(Node node) {
    Shop shop = node.shop(account.id(), account.key());
    patiently()
        .untilAsserted(
            () -> {
              assertThat(table(shop.sandbox().invoices(notYetRenewed), "status"))
                  .containsExactly("paid", "paid");
              assertThat(table(shop.api().list("/v1/payments/refunds"), "status"))
                  .containsExactly("succeeded", "succeeded");
              assertThat(text(shop.api().get("/v1/emails/" + email), "attempt_count"))
                  .isNotEqualTo("0");
            });
    assertThat(gateway.taken()).containsExactly(3100L, 700L, 500L, 3100L, 700L);
    assertThat(refunded()).containsExactly(2100L, 50L);
    assertThat(
            table(
                node.deployed()
                    .operator()
                    .list("/v1/findings?status=needs_attention&account_id=" + account.id()),
                "kind"))
        .isEmpty();
    shop.sandbox().assertSound();
  }

  @Override
  public void close() {
    gateway.close();
  }

  private List<Long> refunded() {
    return gateway.refunds().stream().map(FakeGateway.Entry::amountAtom).toList();
  }
}
