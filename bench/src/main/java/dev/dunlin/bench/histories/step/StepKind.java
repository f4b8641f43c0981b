package dev.dunlin.bench.histories.step;

import java.util.Collections;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Each thing that can happen in a history, and how often it is drawn. */
public enum StepKind {
  PASS_DAYS(14, ClockSteps::passDays),
  PASS_WEEKS(4, ClockSteps::passWeeks),
  ENTER_DRAFT_HOUR(5, ClockSteps::enterDraftHour),
  PASS_RENEWAL(6, ClockSteps::passRenewal),
  CHANGE_SEATS(12, PlanSteps::changeSeats),
  CHANGE_SUPPORT(5, PlanSteps::changeSupport),
  USE_CALLS(4, PlanSteps::useCalls),
  CHANGE_PLAN_NOW(5, PlanSteps::changePlanNow),
  BOOK_PLAN(4, PlanSteps::bookPlan),
  SCHEDULE(2, PlanSteps::schedule),
  WITHDRAW_BOOKING(2, (stage, random) -> PlanSteps.withdrawBooking(stage)),
  PAUSE(3, LifecycleSteps::pause),
  RESUME(6, (stage, random) -> LifecycleSteps.resume(stage)),
  RESCHEDULE(3, LifecycleSteps::reschedule),
  CANCEL_NOW(1, LifecycleSteps::cancelNow),
  PLAN_CANCELLATION(1, LifecycleSteps::planCancellation),
  UNDO_CANCELLATION(3, (stage, random) -> LifecycleSteps.undoCancellation(stage)),
  PORTAL_CHANGE_PLAN(4, PortalSteps::changePlan),
  PORTAL_PAUSE_OR_CANCEL(2, PortalSteps::pauseOrCancel),
  PAY(4, InvoiceSteps::pay),
  VOID(3, InvoiceSteps::voidOne),
  WRITE_OFF(2, InvoiceSteps::writeOff),
  CREDIT_NOTE(6, InvoiceSteps::credit),
  REFUND(4, InvoiceSteps::refund),
  DECLINE(5, GatewaySteps::decline),
  MEND_CARD(3, GatewaySteps::mendCard),
  MISHAP(4, GatewaySteps::planMishap),
  DECIDE_WAITING(8, GatewaySteps::decideWaiting),
  TAKE_DECLINED_CHARGE(6, GatewaySteps::takeDeclinedCharge),
  FAIL_REFUND(2, GatewaySteps::failRefund),
  COUPON(4, Coupons::change),
  TAX(4, (stage, random) -> TermsSteps.toggleTax(stage)),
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

  public static StepKind draw(SplittableRandom random) {
    return Choices.oneOf(
        random,
        Stream.of(values())
            .flatMap(kind -> Collections.nCopies(kind.weight, kind).stream())
            .toList());
  }

  void play(Stage stage, SplittableRandom random) {
    action.accept(stage, random);
  }
}
