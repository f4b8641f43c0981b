package dev.dunlin.processor.stripe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.processor.Gateway.RefundCall;
import dev.dunlin.processor.stripe.fake.FakeStripe;
import dev.dunlin.processor.stripe.fake.FakeStripe.Fault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StripeRefundTest extends AgainstFakeStripe {
  private final RefundCall call = refundOf(charge("ok"), 400);

  @ParameterizedTest
  @CsvSource({
    "succeeded, Succeeded 400, Succeeded 400",
    "pending, Pending, Pending",
    "requires_action, RequiresAction, Failed cancelled",
    "failed, Failed unknown, Failed unknown",
    "canceled, Failed cancelled, Failed cancelled"
  })
  void eachStatusAndWhatACancelMakesOfIt(String status, String outcome, String afterCancel) {
    book.startRefundsAs(status);

    assertThat(said(gateway.refund(config, call).join())).isEqualTo(outcome);
    assertThat(said(gateway.cancelRefund(config, call).join())).isEqualTo(afterCancel);
    assertThat(said(gateway.lookUpRefund(config, call).join())).isEqualTo(afterCancel);
  }

  @Test
  void aRefundThatSucceededCanStillFail() {
    book.moveRefund(gateway.refund(config, call).join().reference(), "failed");

    assertThat(said(gateway.lookUpRefund(config, call).join()))
        .isEqualTo("Failed expired_or_canceled_card");
  }

  @ParameterizedTest
  @EnumSource(names = {"LOST_ANSWER", "STORED_500_AFTER_THE_WORK"})
  void aRefundWithoutAGoodAnswerIsMadeOnceEvenAfterItsKeyHasExpired(Fault fault) {
    stripe.nextPost(fault);
    assertThat(said(gateway.refund(config, call).join())).isEqualTo("Unknown");
    gateway.refund(config, call).join();
    stripe.expireKeys();

    assertThat(said(gateway.refund(config, aged(23)).join())).isEqualTo("Succeeded 400");
    assertThat(book.refunded()).containsExactly(400L);
  }

  @Test
  void aRefundThatNeverArrivedEndsOnlyWhenItNoLongerCan() {
    assertThat(said(gateway.lookUpRefund(config, call).join())).isEqualTo("none");
    assertThat(said(gateway.cancelRefund(config, call).join())).isEqualTo("Unknown");
    assertThat(said(gateway.refund(config, aged(23)).join())).isEqualTo("Unknown");
    assertThat(said(gateway.refund(config, aged(24)).join())).isEqualTo("Failed never_arrived");
    assertThat(book.refunded()).isEmpty();
  }

  @Test
  void aRefundOfWhatWasRefundedInTheDashboardFails() {
    book.refundInDashboard(call.chargeReference(), 1000);

    assertThat(said(gateway.refund(config, call).join()))
        .isEqualTo("Failed charge_already_refunded");
  }

  @Test
  void anotherAccountsKeyFailsNoRefund() {
    try (FakeStripe other = new FakeStripe()) {
      assertThat(said(gateway.refund(configOf(other, FakeStripe.API_KEY), call).join()))
          .isEqualTo("Unknown");
    }
  }

  private RefundCall aged(int hours) {
    return new RefundCall(
        call.key(),
        call.chargeKey(),
        call.chargeReference(),
        400,
        USD,
        hoursAgo(hours),
        null,
        null);
  }
}
