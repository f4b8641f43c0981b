package dev.dunlin.web.console.billing;

import static java.util.Objects.requireNonNull;

import dev.dunlin.payment.CaptureMethod;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.IntentStatus;
import dev.dunlin.payment.PaymentIntentView;
import dev.dunlin.payment.dispute.DisputeView;
import dev.dunlin.platform.json.Json;
import dev.dunlin.processor.ProcessorEvent;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Words a payment's status. */
public final class PaymentBadges {
  public static final Map<String, String> STATUSES =
      Form.options(
          "succeeded",
          "Succeeded",
          "requires_payment_method",
          "Failed",
          "processing",
          "Processing",
          "requires_action",
          "Needs action",
          "requires_capture",
          "Uncaptured",
          "cancelled",
          "Cancelled");

  private PaymentBadges() {}

  public static boolean isRefundable(ChargeView charge) {
    return charge.capturedAmountAtom() > charge.refundedAmountAtom();
  }

  public static Ui.Styled badge(PaymentIntentView payment, @Nullable ChargeView latest) {
    if (latest != null && latest.refundedAmountAtom() > 0) {
      return refunded(latest);
    }
    if (payment.status() == IntentStatus.REQUIRES_PAYMENT_METHOD) {
      return Ui.status(latest == null ? "incomplete" : "failed");
    }
    String status = Json.name(payment.status());
    return Ui.badge(requireNonNull(STATUSES.get(status)), Tone.of(status));
  }

  public static Ui.Styled refunded(ChargeView charge) {
    return Ui.badge(isRefundable(charge) ? "Partly refunded" : "Refunded", Tone.NEUTRAL);
  }

  /** Of a hold that was captured in part, the rest was released and never paid. */
  public static boolean isPartlyCaptured(ChargeView charge) {
    return charge.capturedAmountAtom() > 0 && charge.capturedAmountAtom() < charge.amountAtom();
  }

  public static Object amountOf(ChargeView charge) {
    return isPartlyCaptured(charge)
        ? Ui.stack(
            Ui.money(charge.capturedAmountAtom(), charge.currency()),
            Ui.quiet(
                "of " + BillingBlocks.amount(charge.amountAtom(), charge.currency()) + " held"))
        : Ui.money(charge.amountAtom(), charge.currency());
  }

  /** What was taken of a hold that was captured in part, and otherwise what was asked for. */
  public static Ui.Amount amount(PaymentIntentView payment, @Nullable ChargeView latest) {
    boolean isCapturedHold =
        payment.captureMethod() == CaptureMethod.MANUAL
            && payment.status() == IntentStatus.SUCCEEDED;
    return Ui.money(
        isCapturedHold && latest != null ? latest.capturedAmountAtom() : payment.amountAtom(),
        payment.currency());
  }

  /** Null unless less was captured than held. */
  public static Ui.@Nullable Styled holdNote(
      PaymentIntentView payment, @Nullable ChargeView latest) {
    return amount(payment, latest).atoms() < payment.amountAtom()
        ? Ui.quiet(BillingBlocks.amount(payment.amountAtom(), payment.currency()) + " was held")
        : null;
  }

  /**
   * A disputed payment has still succeeded, but its money may go. Null unless one is open or lost.
   */
  public static Ui.@Nullable Styled dispute(List<DisputeView> disputes) {
    List<ProcessorEvent.DisputeStatus> statuses =
        disputes.stream().map(DisputeView::status).toList();
    if (statuses.contains(ProcessorEvent.DisputeStatus.OPEN)) {
      return Ui.badge("Disputed", Tone.WARN);
    }
    return statuses.contains(ProcessorEvent.DisputeStatus.LOST)
        ? Ui.badge("Dispute lost", Tone.BAD)
        : null;
  }
}
