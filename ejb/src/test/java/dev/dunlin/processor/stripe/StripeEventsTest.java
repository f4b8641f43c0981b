package dev.dunlin.processor.stripe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.Json;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Gateway.ChargeCall;
import dev.dunlin.processor.Gateway.EventPage;
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.ProcessorEvent;
import dev.dunlin.processor.ProcessorUnavailable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class StripeEventsTest extends AgainstFakeStripe {
  @Test
  void paymentsAndRefundsAreNamedByTheirKeys() {
    Gateway.RefundCall refund = refundOf(charge("ok"), 400);
    gateway.refund(config, refund).join();

    assertThat(notices(""))
        .containsExactly(
            new ProcessorEvent.ChargeChanged(refund.chargeKey()),
            new ProcessorEvent.RefundChanged(refund.key()));
  }

  @Test
  void aDashboardRefundIsReportedInAtomsOnceItHasSucceeded() {
    ChargeCall charge = charge(saved("ok"), 500, new CurrencyCode("ISK"), true);
    book.startRefundsAs("pending");
    String refund =
        book.refundInDashboard(gateway.charge(config, charge).join().reference(), 20_000);
    assertThat(notices("refund.")).isEmpty();

    book.moveRefund(refund, "succeeded");

    ProcessorEvent expected = new ProcessorEvent.RefundedElsewhere(charge.key(), refund, 200);
    assertThat(notices("refund.updated")).containsExactly(expected);
    assertThat(notices("charge.refunded")).containsExactly(expected);
  }

  @ParameterizedTest
  @CsvSource({"under_review, OPEN", "won, WON", "warning_closed, WON", "lost, LOST"})
  void evenAStaleEventGivesADisputeAsItStands(
      String status, ProcessorEvent.DisputeStatus expected) {
    ChargeCall charge = charge("ok");
    String dispute = book.dispute(gateway.charge(config, charge).join().reference());
    book.closeDispute(dispute, status);

    assertThat(notices("charge.dispute.created"))
        .containsExactly(
            new ProcessorEvent.Disputed(charge.key(), dispute, 1000L, "fraudulent", expected));
  }

  @Test
  void aCardFromTheHostedPageIsReportedOnlyToTheProcessorThatOpenedIt() {
    StripeGateway.CardSetup setup =
        new StripeGateway.CardSetup("cus_own", null, null, "https://example.com/done", null);
    ProcessorConfig sibling =
        new ProcessorConfig("acct_2", "psp_2", false, config.settings(), gateway, false);
    stripe.customers().completeSetup(gateway.openCardSetup(sibling, setup).id(), "1111");
    stripe.customers().completeSetup(gateway.openCardSetup(config, setup).id(), "2222");

    assertThat(notices("checkout."))
        .map(ProcessorEvent.MethodSaved.class::cast)
        .map(saved -> saved.customerId() + " " + saved.card().label())
        .containsExactly("cus_own Visa ending in 2222");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "not JSON",
        "[]",
        "{'type':null}",
        "{'type':7}",
        "{'type':'payout.paid','data':{'object':{'id':'po_1'}}}",
        "{'type':'refund.created','data':3}",
        "{'type':'payment_intent.succeeded','data':{'object':{'id':'pi_1','metadata':[]}}}",
        "{'type':'refund.created','data':{'object':{'id':'re_1','payment_intent':null}}}",
        "{'type':'charge.dispute.created','data':{'object':{'id':'du_unknown'}}}"
      })
  void whatIsNotDunlinsOrCannotBeReadIsOfNoConcern(String body) {
    assertThat(gateway.interpret(config, body.replace('\'', '"').getBytes(UTF_8))).isEmpty();
  }

  @Test
  void anOutageLeavesAnEventToBeReadAgain() {
    book.dispute(gateway.charge(config, charge("ok")).join().reference());
    stripe.answerAll(503, "");

    assertThatThrownBy(() -> notices("charge.dispute.")).isInstanceOf(ProcessorUnavailable.class);
    assertThatThrownBy(() -> gateway.eventsAfter(config, "evt_1", hoursAgo(1)))
        .isInstanceOf(ProcessorUnavailable.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void theListIsReadOldestFirstOverItsPages(int earlierEvents) {
    String intent = gateway.charge(config, charge("ok")).join().reference();
    stripe.ageEvents(Duration.ofDays(31));
    IntStream.range(0, earlierEvents).forEach(n -> book.dispute(intent));
    stripe.ageEvents(Duration.ofDays(2));
    IntStream.range(0, 230).forEach(n -> book.dispute(intent));

    List<JsonNode> read = new ArrayList<>();
    EventPage page = new EventPage(List.of(), null, true);
    for (int pages = 0; page.hasMore() && pages < 5; pages++) {
      page = gateway.eventsAfter(config, page.cursor(), hoursAgo(1));
      page.events().forEach(event -> read.add(Json.object(event.body())));
    }

    assertThat(read)
        .isEqualTo(stripe.events("").stream().skip(earlierEvents).map(Json::object).toList());
    assertThat(gateway.eventsAfter(config, page.cursor(), hoursAgo(1)))
        .isEqualTo(new EventPage(List.of(), page.cursor(), false));
  }

  @Test
  void aCursorThatHasDroppedOffTheListStartsOverFromTheTime() {
    String intent = gateway.charge(config, charge("ok")).join().reference();
    String cursor = gateway.eventsAfter(config, null, hoursAgo(1)).cursor();
    stripe.ageEvents(Duration.ofDays(31));
    book.dispute(intent);

    assertThat(cursor).isNotNull();
    assertThat(gateway.eventsAfter(config, cursor, hoursAgo(1)).events())
        .map(Gateway.RawEvent::type)
        .containsExactly("charge.dispute.created");
  }

  private List<ProcessorEvent> notices(String typePrefix) {
    return stripe.events(typePrefix).stream()
        .flatMap(event -> gateway.interpret(config, event.getBytes(UTF_8)).stream())
        .toList();
  }
}
