package dev.dunlin.bench.histories.step;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/** Each thing that can happen in a history, and how often it is drawn. */
public enum StepKind {
  PASS_DAYS(10, ClockSteps::passDays),
  PASS_WEEKS(4, ClockSteps::passWeeks),
  ENTER_DRAFT_HOUR(5, ClockSteps::enterDraftHour),
  PASS_RENEWAL(6, ClockSteps::passRenewal),
  CHANGE_SEATS(12, PlanSteps::changeSeats),
  CHANGE_SUPPORT(5, PlanSteps::changeSupport),
  USE_CALLS(4, PlanSteps::useCalls),
  CHANGE_PLAN_NOW(5, PlanSteps::changePlanNow),
  BOOK_PLAN(4, PlanSteps::bookPlan),
  SCHEDULE(2, PlanSteps::schedule),
  WITHDRAW_BOOKING(4, (stage, random) -> PlanSteps.withdrawBooking(stage)),
  PAUSE(3, LifecycleSteps::pause),
  RESUME(10, (stage, random) -> LifecycleSteps.resume(stage)),
  RESCHEDULE(3, LifecycleSteps::reschedule),
  CANCEL_NOW(1, LifecycleSteps::cancelNow),
  PLAN_CANCELLATION(1, LifecycleSteps::planCancellation),
  UNDO_CANCELLATION(6, (stage, random) -> LifecycleSteps.undoCancellation(stage)),
  PORTAL_CHANGE_PLAN(6, PortalSteps::changePlan),
  PORTAL_PAUSE_OR_CANCEL(2, PortalSteps::pauseOrCancel),
  PAY(10, InvoiceSteps::pay),
  VOID(8, InvoiceSteps::voidOne),
  WRITE_OFF(6, InvoiceSteps::writeOff),
  CREDIT_NOTE(7, InvoiceSteps::credit),
  REFUND(4, InvoiceSteps::refund),
  DECLINE(5, GatewaySteps::decline),
  FAIL_RENEWAL(4, GatewaySteps::failRenewal),
  MEND_CARD(4, GatewaySteps::mendCard),
  MISHAP(4, GatewaySteps::planMishap),
  DECIDE_WAITING(14, GatewaySteps::decideWaiting),
  TAKE_DECLINED_CHARGE(9, GatewaySteps::takeDeclinedCharge),
  RETURN_CHARGE(2, GatewaySteps::returnCharge),
  FAIL_REFUND(3, GatewaySteps::failRefund),
  COUPON(4, Coupons::change),
  TAX(3, (stage, random) -> TermsSteps.toggleTax(stage)),
  TAX_STATUS(3, TermsSteps::changeTaxStatus),
  MANDATE(1, TermsSteps::addMandate),
  COLLECTION_METHOD(1, (stage, random) -> TermsSteps.toggleCollection(stage)),
  DUNNING_END(3, TermsSteps::changeDunningEnd);

  private final int weight;

  @SuppressWarnings("ImmutableEnumChecker") // The actions hold no state.
  private final BiConsumer<Stage, SplittableRandom> action;

  StepKind(int weight, BiConsumer<Stage, SplittableRandom> action) {
    this.weight = weight;
    this.action = action;
  }

  /**
   * The kinds that one history draws from, each as often as it is to be drawn. Each history leaves
   * some out and favours others, so that any few of them meet often in some history.
   */
  public static List<StepKind> mix(SplittableRandom random) {
    List<StepKind> mix = new ArrayList<>(Collections.nCopies(PASS_DAYS.weight, PASS_DAYS));
    for (StepKind kind : values()) {
      mix.addAll(
          Collections.nCopies(kind.weight * Choices.oneOf(random, List.of(0, 1, 1, 4)), kind));
    }
    return mix;
  }

  void play(Stage stage, SplittableRandom random) {
    action.accept(stage, random);
  }
}
